// Finds where the link's frames begin and end. The firmware checks their CRCs.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "board.h"

// A frame is words of three bytes: the sync and type, one whose first byte counts the payload's words, the payload, and a CRC.
class FrameGatherer {
public:
    // Returns the frame's length if this byte ends one, and otherwise 0.
    size_t add(uint8_t value)
    {
        if (count == 1 && value != ES_SYNC_HIGH) count = 0;
        if (count == 0 && value != ES_SYNC_LOW) return 0;
        bytes[count++] = value;
        if (count < 4 || count < 3u * (bytes[3] + 3u)) return 0;
        const size_t length = count;
        count = 0;
        return length;
    }

    void forget() { count = 0; }

    const uint8_t *frame() const { return bytes; }

private:
    uint8_t bytes[3 * (255 + 3)] = {};
    size_t count = 0;
};
