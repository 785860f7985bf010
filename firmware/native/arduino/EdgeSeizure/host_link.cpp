#include "host_link.h"

#include <Arduino.h>

#include "board.h"
#include "card.h"
#include "radio.h"

#if ARDUINO_USB_CDC_ON_BOOT
#error "The chip's own USB port can make a write wait; turn 'USB CDC On Boot' off, and use the board's serial converter."
#endif

// A host writes each frame at once, so this much silence ends one. It also lets the firmware finish with one sender before the next.
static const uint32_t turn_gap_ms = 50;

static uint32_t usb_heard_at_ms, radio_heard_at_ms;

// What is left of the whole frames that the radio had when its turn began.
static size_t radio_turn_bytes;

static int32_t receive_from_usb(uint8_t *bytes, int32_t most)
{
    int32_t count = 0;
    while (count < most && Serial.available() > 0) bytes[count++] = static_cast<uint8_t>(Serial.read());
    usb_heard_at_ms = millis();
    return count;
}

static int32_t receive_from_radio(es_loop *firmware, uint8_t *bytes, size_t most)
{
    const size_t count = radio_receive(bytes, most < radio_turn_bytes ? most : radio_turn_bytes);
    radio_turn_bytes -= count;
    radio_heard_at_ms = millis();
    es_loop_note_radio_bytes(firmware);
    return static_cast<int32_t>(count);
}

void host_link_begin()
{
    Serial.setRxBufferSize(2048);
    Serial.begin(ES_BAUD_RATE);
}

// The cable goes first, so that a host on the radio cannot shut it out.
int32_t host_link_receive(es_loop *firmware, uint8_t *bytes, int32_t most)
{
    if (radio_turn_bytes == 0) {
        if (Serial.available() > 0) return millis() - radio_heard_at_ms >= turn_gap_ms ? receive_from_usb(bytes, most) : 0;
        if (millis() - usb_heard_at_ms >= turn_gap_ms) radio_turn_bytes = radio_waiting_bytes();
    }

    return radio_turn_bytes > 0 && most > 0 ? receive_from_radio(firmware, bytes, most) : 0;
}

void host_link_send(const uint8_t *bytes, int32_t count)
{
    Serial.write(bytes, count);
    card_store(bytes, count);
    radio_send(bytes, count);
}
