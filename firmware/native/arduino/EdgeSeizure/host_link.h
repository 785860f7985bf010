// The firmware has one line. It sends to the USB port, the card and the radio at once, and hears the port and the radio in turn.
#pragma once

#include "edgeseizure.h"

void host_link_begin();
int32_t host_link_receive(es_loop *firmware, uint8_t *bytes, int32_t most);
void host_link_send(const uint8_t *bytes, int32_t count);
