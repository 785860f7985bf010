#pragma once

#include <Arduino.h>

enum gpio_num_t { GPIO_NUM_NC = -1, GPIO_NUM_MAX = 49 };
inline struct gpio_dev_t {} GPIO;

inline void gpio_ll_set_level(gpio_dev_t *, gpio_num_t pin, int level) { digitalWrite(pin, level); }
