#pragma once

#include <errno.h>

#include "../world.h"

enum { MSG_DONTWAIT = 8 };

// The answer is how many bytes were taken: 0 if there is no room, and -1 if the connection was reset.
inline int lwip_send(int, const void *bytes, size_t count, int flags)
{
    if (flags != MSG_DONTWAIT) fail("A send may wait for a client.");
    const int taken = static_cast<int>(ask("radio.send", 0, bytes_of(bytes, count)).value);
    errno = taken == 0 ? EAGAIN : ECONNRESET;
    return taken > 0 ? taken : -1;
}
