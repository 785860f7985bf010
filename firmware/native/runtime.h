#include "edgeseizure.h"

/* IL's arithmetic wraps and its shift counts are masked. That is done here in unsigned types, where C defines it. */
#define ADD(n, a, b) ((int##n##_t)((uint##n##_t)(a) + (uint##n##_t)(b)))
#define SUB(n, a, b) ((int##n##_t)((uint##n##_t)(a) - (uint##n##_t)(b)))
#define MUL(n, a, b) ((int##n##_t)((uint##n##_t)(a) * (uint##n##_t)(b)))
#define SHL(n, a, b) ((int##n##_t)((uint##n##_t)(a) << ((b) & (n - 1))))
#define SHR(n, a, b) ((int##n##_t)(a) >> ((b) & (n - 1)))
#define SHR_UN(n, a, b) ((int##n##_t)((uint##n##_t)(a) >> ((b) & (n - 1))))
#define DIV(n, a, b) (es_check_division((b) == 0 || ((b) == -1 && (a) == INT##n##_MIN)), (int##n##_t)(a) / (b))
#define REM(n, a, b) (es_check_division((b) == 0 || ((b) == -1 && (a) == INT##n##_MIN)), (int##n##_t)(a) % (b))

/* C leaves these two to the compiler, so they are checked. */
typedef char es_needs_arithmetic_shifts[(-8 >> 1) == -4 ? 1 : -1];
typedef char es_needs_wrapping_conversions[(int32_t)UINT32_MAX == -1 ? 1 : -1];

#ifdef __GNUC__
#define ES_UNUSED __attribute__((unused))
#else
#define ES_UNUSED
#endif

/* An array of numbers is a pointer to its first element, and its length lies just before that. */
#define BYTES_LENGTH(bytes) ((int32_t)(bytes)[-2] + 256 * (int32_t)(bytes)[-1])

#define ARRAY_CLEAR(type, array, at, count) \
    do { \
        type *to_ = (array) + (at), *end_ = to_ + (count); \
        while (to_ != end_) *to_++ = 0; \
    } while (0)

#define ARRAY_COPY(type, from, from_at, to, to_at, count) \
    do { \
        const type *source_ = (from), *from_ = source_ + (from_at); \
        type *target_ = (to), *to_ = target_ + (to_at); \
        int32_t count_ = (count); \
        if (source_ == target_ && to_ > from_) while (count_-- > 0) to_[count_] = from_[count_]; \
        else while (count_-- > 0) *to_++ = *from_++; \
    } while (0)

static const es_ports *es_port;

/* Constructors take their objects from the caller's memory, one after another. Nothing is made later, and nothing is freed. */
static uint8_t *es_free, *es_end;

/* Where the C# would throw. */
static void es_stop(void)
{
    volatile bool is_stopped = true;
    if (es_port != NULL) es_port->set_pin(ES_ALARM, false);
    for (;;) (void)is_stopped;
}

#define es_check_division(is_undefined) ((is_undefined) ? es_stop() : (void)0)

static void *es_new(size_t bytes)
{
    uint8_t *object = es_free;
    size_t taken = (bytes + 3) & ~(size_t)3;
    if (taken > (size_t)(es_end - es_free)) es_stop();

    /* What may need aligning to eight bytes comes from one end and the rest from the other, so that none is wasted. */
    if (taken % 8 == 0) es_free += taken;
    else object = es_end -= taken;
    ARRAY_CLEAR(uint8_t, object, 0, taken);
    return object;
}

static uint8_t *es_new_bytes(int32_t length)
{
    uint8_t *bytes = (uint8_t *)es_new((size_t)length + 2);
    bytes[0] = (uint8_t)length;
    bytes[1] = (uint8_t)(length >> 8);
    return bytes + 2;
}

static int32_t es_text_length(const char *text)
{
    int32_t length = 0;
    while (text[length] != '\0') length++;
    return length;
}
