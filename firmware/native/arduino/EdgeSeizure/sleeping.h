// The loop's clock, and its sleep until a time or a sample.
#pragma once

#include <stdint.h>

// From the loop's task.
void sleeping_begin();
uint32_t sleeping_now_us();
void sleeping_wait(int32_t duration_us);

// Gives up after a little more than a sample's period.
void sleeping_wait_for_sample();
