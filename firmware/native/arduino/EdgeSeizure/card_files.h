// The log's files, /ESLOG/NNNNNNNN.ESL. Any of these can wait for seconds, so they are for the card's task alone.
#pragma once

#include <stddef.h>
#include <stdint.h>

bool card_files_mount();
void card_files_unmount();
bool card_files_is_full();

// Closes the open file, and makes one whose number is above every other.
bool card_files_open_next();
bool card_files_write(const uint8_t *bytes, size_t count);

// Only what has been saved outlives a power cut.
bool card_files_save();
size_t card_files_unsaved_bytes();
