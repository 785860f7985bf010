// Serves the link over the board's own access point, from a task of its own. These are for the loop's task.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Only this one waits.
void radio_begin();
void radio_send(const uint8_t *bytes, size_t count);

// Frames arrive whole, so these bytes end where a frame does.
size_t radio_waiting_bytes();
size_t radio_receive(uint8_t *bytes, size_t most);
