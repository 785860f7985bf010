#include "card_files.h"

#include "board.h"

#if ES_USES_CARD
#include <Arduino.h>
#include <SD.h>
#include <SPI.h>

static const char folder[] = "/ESLOG";
static const unsigned long last_number = 99999999;

// Two of the largest clusters.
static const uint64_t least_free_bytes = 131072;

// The converter has the other controller, SPI, so it never waits for the card's lock.
static SPIClass bus(HSPI);
static File file;
static unsigned long number;
static size_t written_bytes, saved_bytes;

// 0 for a file that is not a log.
static unsigned long number_in(const char *path)
{
    const char *name = path + sizeof folder;
    return strspn(name, "0123456789") == 8 && strcasecmp(name + 8, ".ESL") == 0 ? strtoul(name, nullptr, 10) : 0;
}

static unsigned long highest_number()
{
    unsigned long highest = 0;
    File listing = SD.open(folder);
    for (String path = listing.getNextFileName(); path.length() > sizeof folder; path = listing.getNextFileName()) {
        const unsigned long found = number_in(path.c_str());
        if (found > highest) highest = found;
    }

    return highest;
}

bool card_files_mount()
{
    bus.begin(ES_CARD_SCLK_PIN, ES_CARD_MISO_PIN, ES_CARD_MOSI_PIN, -1);
    return SD.begin(ES_CARD_CS_PIN, bus, ES_CARD_CLOCK_HZ);
}

// Until this, the library takes a card that has gone for mounted.
void card_files_unmount()
{
    file.close();
    SD.end();
    number = 0;
    written_bytes = 0;
    saved_bytes = 0;
}

// A card that does not answer has a size of 0.
bool card_files_is_full()
{
    const uint64_t total_bytes = SD.totalBytes();
    return total_bytes > 0 && total_bytes - SD.usedBytes() < least_free_bytes;
}

bool card_files_open_next()
{
    char path[32];
    file.close();
    written_bytes = 0;
    saved_bytes = 0;
    if (number == 0) {
        if (!SD.mkdir(folder)) return false;
        number = highest_number();
    }

    // A read error looks like the end of the listing, and like a file that does not exist. So look again, and never truncate.
    do {
        if (number >= last_number) return false;
        number++;
        snprintf(path, sizeof path, "%s/%08lu.ESL", folder, number);
    } while (SD.exists(path));

    file = SD.open(path, FILE_APPEND);
    return file;
}

bool card_files_write(const uint8_t *bytes, size_t count)
{
    written_bytes += count;
    return count == 0 || file.write(bytes, count) == count;
}

// The library hides a flush's failure, but the size that it reads back from the folder shows it.
bool card_files_save()
{
    if (written_bytes == saved_bytes) return true;
    file.flush();
    if (file.size() != written_bytes) return false;
    saved_bytes = written_bytes;
    return true;
}

size_t card_files_unsaved_bytes() { return written_bytes - saved_bytes; }
#endif
