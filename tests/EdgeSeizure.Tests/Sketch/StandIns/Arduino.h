// Arduino for the ESP32, as far as the sketch uses it.
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "world.h"

#define ESP_ARDUINO_VERSION_MAJOR 3
#define IRAM_ATTR
#define RTC_NOINIT_ATTR
#define pdMS_TO_TICKS(milliseconds) (milliseconds)
#define portMAX_DELAY 0xFFFFFFFFu

enum { LOW = 0, HIGH = 1, FALLING = 2, OUTPUT = 3, INPUT_PULLUP = 5 };
enum { pdFALSE = 0, pdTRUE = 1, pdPASS = 1, tskIDLE_PRIORITY = 0 };

typedef std::string String;
typedef int BaseType_t;
typedef struct Task *TaskHandle_t;
typedef void (*TaskFunction_t)(void *);
struct arduino_panic_info_t;

void setup();
void loop();
void delay(uint32_t duration_ms);
void enableLoopWDT();
void esp_register_shutdown_handler(void (*handler)());
void set_arduino_panic_handler(void (*handler)(arduino_panic_info_t *, void *), void *argument);
void attachInterrupt(int pin, void (*handler)(), int edge);
BaseType_t xTaskCreatePinnedToCore(TaskFunction_t, const char *, uint32_t stack_bytes, void *, unsigned priority, TaskHandle_t *, int core);
TaskHandle_t xTaskGetCurrentTaskHandle();
uint32_t ulTaskNotifyTake(BaseType_t clears, uint32_t ticks);
void xTaskNotifyGive(TaskHandle_t task);
void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *has_woken);

inline void portYIELD_FROM_ISR() {}
inline uint32_t millis() { return static_cast<uint32_t>(now_us / 1000) + skipped_ms; }
inline void delayMicroseconds(uint32_t duration_us) { spin_until(now_us + duration_us); }
inline int digitalPinToInterrupt(int pin) { return pin; }
inline void pinMode(int pin, int mode) { tell(mode == OUTPUT ? "pin.output" : "pin.pull_up", pin); }
inline void digitalWrite(int pin, int level) { tell(level == LOW ? "pin.low" : "pin.high", pin); }
inline int digitalRead(int pin) { return static_cast<int>(ask("pin.read", pin).value); }

class HardwareSerial {
public:
    void setRxBufferSize(size_t) {}
    void begin(long) {}

    int available()
    {
        if (received.empty()) received = ask("usb.read").bytes;
        return static_cast<int>(received.size());
    }

    int read()
    {
        if (available() == 0) return -1;
        const uint8_t first = received[0];
        received.erase(0, 1);
        return first;
    }

    // It waits for room in the FIFO.
    void write(const uint8_t *bytes, size_t count) { spin_until(ask("usb.write", 0, bytes_of(bytes, count)).value); }

private:
    std::string received;
};

inline HardwareSerial Serial;
