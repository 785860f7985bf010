#include "wiring.h"

#include <Arduino.h>
#include <SPI.h>

#include "board.h"

// In the order of es_pin; -1 where the board has no such wire.
static const int output_pins[] = {ES_ALARM_PIN, ES_HEARTBEAT_PIN, ES_START_PIN, ES_RESET_PIN, ES_PWDN_PIN};

void wiring_begin()
{
    for (int pin = ES_ALARM; pin <= ES_POWER_DOWN; pin++) {
        if (output_pins[pin] >= 0) pinMode(output_pins[pin], OUTPUT);
        wiring_set_pin(static_cast<es_pin>(pin), false);
    }

    pinMode(ES_CS_PIN, OUTPUT);
    digitalWrite(ES_CS_PIN, HIGH);
    pinMode(ES_DRDY_PIN, INPUT_PULLUP);
#if ES_BUTTON_PIN >= 0
    pinMode(ES_BUTTON_PIN, INPUT_PULLUP);
#endif
    SPI.begin(ES_SCLK_PIN, ES_MISO_PIN, ES_MOSI_PIN, -1);
}

void wiring_transfer(const uint16_t *write, uint16_t *read, int32_t words)
{
    const uint8_t *out = reinterpret_cast<const uint8_t *>(write);
    uint8_t *in = reinterpret_cast<uint8_t *>(read);
    SPI.beginTransaction(SPISettings(ES_SPI_CLOCK_HZ, MSBFIRST, SPI_MODE1));
    digitalWrite(ES_CS_PIN, LOW);
    SPI.transferBytes(out, in, 2 * words);
    delayMicroseconds(3);
    digitalWrite(ES_CS_PIN, HIGH);
    SPI.endTransaction();
}

bool wiring_is_data_ready() { return digitalRead(ES_DRDY_PIN) == LOW; }

void wiring_set_pin(es_pin pin, bool is_active)
{
    if (output_pins[pin] >= 0) digitalWrite(output_pins[pin], is_active != (pin >= ES_RESET) ? HIGH : LOW);
}

bool wiring_is_button_pressed()
{
#if ES_BUTTON_PIN >= 0
    return digitalRead(ES_BUTTON_PIN) == LOW;
#else
    return false;
#endif
}
