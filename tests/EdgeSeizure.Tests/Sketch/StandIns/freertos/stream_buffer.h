#pragma once

#include <algorithm>

#include "../world.h"

struct StreamBuffer {
    size_t capacity_bytes;
    std::string bytes;
};

typedef StreamBuffer *StreamBufferHandle_t;

inline StreamBufferHandle_t xStreamBufferCreate(size_t capacity_bytes, size_t) { return new StreamBuffer{capacity_bytes, ""}; }
inline size_t xStreamBufferBytesAvailable(const StreamBuffer *buffer) { return buffer->bytes.size(); }
inline size_t xStreamBufferSpacesAvailable(const StreamBuffer *buffer) { return buffer->capacity_bytes - buffer->bytes.size(); }

// It takes as much as fits.
inline size_t xStreamBufferSend(StreamBufferHandle_t buffer, const void *bytes, size_t count, uint32_t ticks)
{
    if (ticks != 0) fail("A send may wait.");
    const size_t taken = std::min(count, xStreamBufferSpacesAvailable(buffer));
    buffer->bytes += bytes_of(bytes, taken);
    return taken;
}

inline size_t xStreamBufferReceive(StreamBufferHandle_t buffer, void *bytes, size_t most, uint32_t ticks)
{
    if (ticks != 0) fail("A receive may wait.");
    const size_t count = buffer->bytes.copy(static_cast<char *>(bytes), most);
    buffer->bytes.erase(0, count);
    return count;
}
