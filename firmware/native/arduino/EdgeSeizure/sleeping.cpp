#include "sleeping.h"

#include <Arduino.h>
#include <esp_timer.h>

#include "board.h"

// Shorter waits cost less than switching tasks twice.
static const int32_t shortest_sleep_us = 60;

static TaskHandle_t loop_task;
static esp_timer_handle_t wake_timer;

static void IRAM_ATTR on_data_ready()
{
    BaseType_t has_woken = pdFALSE;
    vTaskNotifyGiveFromISR(loop_task, &has_woken);
    if (has_woken) portYIELD_FROM_ISR();
}

static void on_timer(void *) { xTaskNotifyGive(loop_task); }

void sleeping_begin()
{
    esp_timer_create_args_t timer = {};
    timer.callback = on_timer;
    loop_task = xTaskGetCurrentTaskHandle();
    esp_timer_create(&timer, &wake_timer);
    attachInterrupt(digitalPinToInterrupt(ES_DRDY_PIN), on_data_ready, FALLING);
}

uint32_t sleeping_now_us() { return static_cast<uint32_t>(esp_timer_get_time()); }

// DRDY also ends a sleep, so the time is checked again.
void sleeping_wait(int32_t duration_us)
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

void sleeping_wait_for_sample() { ulTaskNotifyTake(pdTRUE, pdMS_TO_TICKS(5)); }
