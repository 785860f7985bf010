#include "alarm_guard.h"

#include <Arduino.h>
#include <hal/gpio_ll.h>

#include "board.h"

// This is one write to a register, so any handler may call it.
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

void alarm_guard_begin()
{
    lower_alarm();
    esp_register_shutdown_handler(lower_alarm);
#if ESP_ARDUINO_VERSION_MAJOR >= 3
    set_arduino_panic_handler(on_panic, nullptr);
#endif
}
