// The converter's bus and lines, the outputs and the wearer's button.
#pragma once

#include "edgeseizure.h"

void wiring_begin();
void wiring_transfer(const uint16_t *write, uint16_t *read, int32_t words);
bool wiring_is_data_ready();
void wiring_set_pin(es_pin pin, bool is_active);
bool wiring_is_button_pressed();
