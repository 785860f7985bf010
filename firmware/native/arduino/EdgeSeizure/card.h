// Stores the log on the SD card from a task of its own. These are for the loop's task, and none of them waits.
#pragma once

#include "edgeseizure.h"

void card_begin();
void card_store(const uint8_t *bytes, size_t count);
void card_report(es_loop *firmware);
