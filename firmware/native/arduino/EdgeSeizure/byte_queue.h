// Bytes from one task to one other, where neither ever waits.
#pragma once

#include <Arduino.h>
#include <freertos/stream_buffer.h>

class ByteQueue {
public:
    // Without the memory it stays both empty and full.
    bool begin(size_t capacity_bytes)
    {
        if (buffer == nullptr) buffer = xStreamBufferCreate(capacity_bytes, 1);
        return buffer != nullptr;
    }

    // All of the bytes or none.
    bool put(const uint8_t *bytes, size_t count)
    {
        return buffer != nullptr && xStreamBufferSpacesAvailable(buffer) >= count && xStreamBufferSend(buffer, bytes, count, 0) == count;
    }

    size_t take(uint8_t *bytes, size_t most) { return buffer != nullptr ? xStreamBufferReceive(buffer, bytes, most, 0) : 0; }

    size_t waiting_bytes() const { return buffer != nullptr ? xStreamBufferBytesAvailable(buffer) : 0; }

private:
    StreamBufferHandle_t buffer = nullptr;
};
