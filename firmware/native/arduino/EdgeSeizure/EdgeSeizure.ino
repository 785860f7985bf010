// The firmware's ports on an ESP32 under Arduino. The link is on the USB port: with a person attached, put an isolator in that cable.
#include <Arduino.h>
#include <SPI.h>
#include <esp_timer.h>
#include <hal/gpio_ll.h>

#include "board.h"
#include "edgeseizure.h"

// Shorter waits cost less than switching tasks twice.
static const int32_t shortest_sleep_us = 60;

// In the order of es_pin; -1 where the board has no such wire.
static const int output_pins[] = {ES_ALARM_PIN, ES_HEARTBEAT_PIN, ES_START_PIN, ES_RESET_PIN, ES_PWDN_PIN};

static TaskHandle_t loop_task;
static esp_timer_handle_t wake_timer;
static es_loop *firmware;

// The output's rest and allowance, which a reset must not renew.
RTC_NOINIT_ATTR static es_kept kept;

// A watchdog's or software's reset leaves the pins as they were. This is one write to a register, so any handler may call it.
static void IRAM_ATTR lower_alarm()
{
#if ES_ALARM_PIN >= 0
    gpio_ll_set_level(&GPIO, static_cast<gpio_num_t>(ES_ALARM_PIN), 0);
#endif
}

// ESP-IDF calls this by its name, from the task watchdog's interrupt.
extern "C" void IRAM_ATTR esp_task_wdt_isr_user_handler() { lower_alarm(); }

#if ESP_ARDUINO_VERSION_MAJOR >= 3
static void IRAM_ATTR on_panic(arduino_panic_info_t *, void *) { lower_alarm(); }
#endif

static void IRAM_ATTR on_data_ready()
{
    BaseType_t has_woken = pdFALSE;
    vTaskNotifyGiveFromISR(loop_task, &has_woken);
    if (has_woken) portYIELD_FROM_ISR();
}

static void on_timer(void *) { xTaskNotifyGive(loop_task); }

static void transfer(const uint16_t *write, uint16_t *read, int32_t words)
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

static bool is_data_ready() { return digitalRead(ES_DRDY_PIN) == LOW; }

static void set_pin(es_pin pin, bool is_active)
{
    if (output_pins[pin] >= 0) digitalWrite(output_pins[pin], is_active != (pin >= ES_RESET) ? HIGH : LOW);
}

static uint32_t microseconds() { return static_cast<uint32_t>(esp_timer_get_time()); }

// DRDY also ends a sleep, so the time is checked again.
static void wait_for(int32_t duration_us)
{
    const int64_t until = esp_timer_get_time() + duration_us + 1;
    for (int64_t left = duration_us + 1; left > 0; left = until - esp_timer_get_time()) {
        if (left >= shortest_sleep_us) {
            esp_timer_start_once(wake_timer, left);
            ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
            esp_timer_stop(wake_timer);
        }
    }
}

static int32_t receive(uint8_t *bytes, int32_t most)
{
    int32_t count = 0;
    while (count < most && Serial.available() > 0) bytes[count++] = static_cast<uint8_t>(Serial.read());
    return count;
}

static void send_bytes(const uint8_t *bytes, int32_t count) { Serial.write(bytes, count); }

void setup()
{
    static const es_ports ports = {transfer, is_data_ready, set_pin, microseconds, wait_for, receive, send_bytes};
    static uint64_t memory[ES_LOOP_BYTES / 8 + 1];

    lower_alarm();
    esp_register_shutdown_handler(lower_alarm);
#if ESP_ARDUINO_VERSION_MAJOR >= 3
    set_arduino_panic_handler(on_panic, nullptr);
#endif

    for (int pin = ES_ALARM; pin <= ES_POWER_DOWN; pin++) {
        if (output_pins[pin] >= 0) pinMode(output_pins[pin], OUTPUT);
        set_pin(static_cast<es_pin>(pin), false);
    }

    pinMode(ES_CS_PIN, OUTPUT);
    digitalWrite(ES_CS_PIN, HIGH);
    pinMode(ES_DRDY_PIN, INPUT_PULLUP);
    SPI.begin(ES_SCLK_PIN, ES_MISO_PIN, ES_MOSI_PIN, -1);
    Serial.setRxBufferSize(2048);
    Serial.begin(ES_BAUD_RATE);

    esp_timer_create_args_t timer = {};
    timer.callback = on_timer;
    loop_task = xTaskGetCurrentTaskHandle();
    esp_timer_create(&timer, &wake_timer);
    attachInterrupt(digitalPinToInterrupt(ES_DRDY_PIN), on_data_ready, FALLING);

    // The task watchdog runs on a hardware timer, and resets the chip if loop() stops returning.
    enableLoopWDT();
    firmware = es_loop_create_keeping(memory, sizeof memory, &ports, &kept);
}

void loop()
{
    // Sleeps until the converter has a sample. If none comes, the firmware finds out why.
    if (es_loop_is_sampling(firmware) && !is_data_ready()) ulTaskNotifyTake(pdTRUE, pdMS_TO_TICKS(5));
    es_loop_step(firmware);
}
