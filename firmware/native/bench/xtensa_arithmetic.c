/* What the lx106 compiler's own library lacks. An ESP32 has instructions or library code for these. */
#include <stdint.h>

static uint64_t divide(uint64_t top, uint64_t bottom, int wants_remainder)
{
    uint64_t quotient = 0, bit = 1;
    for (; bottom < top && (int64_t)bottom > 0; bottom += bottom) bit += bit;
    for (; bit != 0; bit >>= 1, bottom >>= 1) {
        if (top >= bottom) {
            top -= bottom;
            quotient |= bit;
        }
    }

    return wants_remainder ? top : quotient;
}

static uint64_t size_of(int64_t value) { return value < 0 ? 0 - (uint64_t)value : (uint64_t)value; }
static int64_t with_sign(uint64_t size, int is_negative) { return (int64_t)(is_negative ? 0 - size : size); }

int64_t __divdi3(int64_t a, int64_t b) { return with_sign(divide(size_of(a), size_of(b), 0), (a < 0) != (b < 0)); }
int64_t __moddi3(int64_t a, int64_t b) { return with_sign(divide(size_of(a), size_of(b), 1), a < 0); }
int32_t __divsi3(int32_t a, int32_t b) { return (int32_t)__divdi3(a, b); }
int32_t __modsi3(int32_t a, int32_t b) { return (int32_t)__moddi3(a, b); }
uint32_t __udivsi3(uint32_t a, uint32_t b) { return (uint32_t)divide(a, b, 0); }
uint32_t __umodsi3(uint32_t a, uint32_t b) { return (uint32_t)divide(a, b, 1); }

uint64_t __muldi3(uint64_t a, uint64_t b)
{
    uint32_t a0 = (uint16_t)a, a1 = (uint32_t)a >> 16, b0 = (uint16_t)b, b1 = (uint32_t)b >> 16;
    uint32_t high = a1 * b1 + (uint32_t)(a >> 32) * (uint32_t)b + (uint32_t)a * (uint32_t)(b >> 32);
    return ((uint64_t)high << 32) + (((uint64_t)(a0 * b1) + a1 * b0) << 16) + a0 * b0;
}
