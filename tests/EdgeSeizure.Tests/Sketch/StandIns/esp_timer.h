#pragma once

#include "world.h"

typedef struct Timer *esp_timer_handle_t;
struct esp_timer_create_args_t { void (*callback)(void *); };

// A reading takes time, or a loop that polls it would never end.
inline int64_t esp_timer_get_time()
{
    spin_until(now_us + 1);
    return now_us;
}

void esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *timer);
void esp_timer_start_once(esp_timer_handle_t timer, uint64_t duration_us);
void esp_timer_stop(esp_timer_handle_t timer);
