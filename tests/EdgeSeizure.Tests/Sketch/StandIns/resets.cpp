// The handlers that ESP-IDF calls on its way into a reset.
#include <Arduino.h>

extern "C" void esp_task_wdt_isr_user_handler();

static void (*on_shutdown)();
static void (*on_panic)(arduino_panic_info_t *, void *);

void esp_register_shutdown_handler(void (*handler)()) { on_shutdown = handler; }
void set_arduino_panic_handler(void (*handler)(arduino_panic_info_t *, void *), void *) { on_panic = handler; }

void rehearse_resets(int raised_pin)
{
    digitalWrite(raised_pin, HIGH);
    esp_task_wdt_isr_user_handler();
    digitalWrite(raised_pin, HIGH);
    on_shutdown();
    digitalWrite(raised_pin, HIGH);
    on_panic(nullptr, nullptr);

    // The loop must not get the chance to lower the pin itself.
    for (;;) {
        delay(100);
        digitalRead(raised_pin);
    }
}
