#include "edgeseizure.h"

/* IL's arithmetic wraps and its shift counts are masked. That is done here in unsigned types, where C defines it. */
#define ADD(n, a, b) ((int##n##_t)((uint##n##_t)(a) + (uint##n##_t)(b)))
#define SUB(n, a, b) ((int##n##_t)((uint##n##_t)(a) - (uint##n##_t)(b)))
#define MUL(n, a, b) ((int##n##_t)((uint##n##_t)(a) * (uint##n##_t)(b)))
#define SHL(n, a, b) ((int##n##_t)((uint##n##_t)(a) << ((b) & (n - 1))))
#define SHR(n, a, b) ((int##n##_t)(a) >> ((b) & (n - 1)))
#define SHR_UN(n, a, b) ((int##n##_t)((uint##n##_t)(a) >> ((b) & (n - 1))))
#define DIV(n, a, b) DIV_##n(a, b)
#define REM(n, a, b) REM_##n(a, b)
#define DIV_32(a, b) es_divide_32(a, b)
#define REM_32(a, b) es_remainder_32(a, b)
#define DIV_64(a, b) es_divide(a, b, false)
#define REM_64(a, b) es_divide(a, b, true)

/* C leaves these two to the compiler, so they are checked. */
typedef char es_needs_arithmetic_shifts[(-8 >> 1) == -4 ? 1 : -1];
typedef char es_needs_wrapping_conversions[(int32_t)UINT32_MAX == -1 ? 1 : -1];

/* ES_SMALL marks a function whose size matters more than its speed. */
#ifdef __GNUC__
#define ES_UNUSED __attribute__((unused))
#define ES_SMALL __attribute__((cold))
#define ES_INLINE inline __attribute__((always_inline))
#define ES_STOPS __attribute__((cold, noinline, noreturn, unused))
#else
#define ES_UNUSED
#define ES_SMALL
#define ES_INLINE inline
#define ES_STOPS
#endif

static const es_ports *es_port;
static es_fault_hook es_on_fault;

/* Where the C# would throw. The hook is forgotten first, in case it faults too. */
ES_STOPS static void es_stop(es_fault cause)
{
    volatile bool is_stopped = true;
    es_fault_hook hook = es_on_fault;
    es_on_fault = NULL;
    if (es_port != NULL) es_port->set_pin(ES_ALARM, false);
    if (hook != NULL) hook(cause);
    for (;;) (void)is_stopped;
}

#define es_check_division(is_undefined) ((is_undefined) ? es_stop(ES_FAULT_DIVISION) : (void)0)

ES_UNUSED static inline int32_t es_divide_32(int32_t dividend, int32_t divisor)
{
    es_check_division(divisor == 0 || (divisor == -1 && dividend == INT32_MIN));
    return dividend / divisor;
}

ES_UNUSED static inline int32_t es_remainder_32(int32_t dividend, int32_t divisor)
{
    es_check_division(divisor == 0 || (divisor == -1 && dividend == INT32_MIN));
    return dividend % divisor;
}

/* Wide divisions are rare, and a compiler's own routines for them can take over 2 KB. This takes a step for each bit of the quotient. */
ES_UNUSED static int64_t es_divide(int64_t dividend, int64_t divisor, bool gives_remainder)
{
    uint64_t rest = dividend < 0 ? 0 - (uint64_t)dividend : (uint64_t)dividend;
    uint64_t part = divisor < 0 ? 0 - (uint64_t)divisor : (uint64_t)divisor;
    uint64_t quotient = 0;
    int32_t shifts = 0;
    es_check_division(divisor == 0 || (divisor == -1 && dividend == INT64_MIN));
    if ((rest | part) <= UINT32_MAX) {
        quotient = (uint32_t)rest / (uint32_t)part;
        rest = (uint32_t)rest % (uint32_t)part;
    } else {
        for (; part < rest; shifts++) part <<= 1;
        for (; shifts >= 0; shifts--) {
            quotient <<= 1;
            if (rest >= part) {
                rest -= part;
                quotient++;
            }

            part >>= 1;
        }
    }

    if (gives_remainder) return (int64_t)(dividend < 0 ? 0 - rest : rest);
    return (int64_t)((dividend < 0) != (divisor < 0) ? 0 - quotient : quotient);
}

/* An array is a pointer to its first item, at a multiple of four bytes, and its header lies just before that.
   The length has a type that few items share, so the compiler need not read it again after each store. */
typedef struct es_header { uint16_t padding, length; } es_header;
#define LENGTH(array) ((int32_t)((const es_header *)(const void *)(array))[-1].length)

/* An array that is not made by es_new_array. Its items are no wider than its header. */
#define ARRAY(type, count) struct { es_header header; type items[count]; }
#define ITEMS(pointer, array) ((pointer)(const void *)((const char *)&(array) + sizeof(es_header)))
#define COUNT(array) ((int32_t)(sizeof (array).items / sizeof (array).items[0]))

#ifdef ES_NO_BOUNDS_CHECKS
#define AT_OF(array, index, length) ((array)[index])
#define CHECK_RANGE(array, at, count) ((void)0)
#else
#define AT_OF(array, index, length) ((array)[es_index(index, length)])
#define CHECK_RANGE(array, at, count) es_check_range(at, count, LENGTH(array))

ES_STOPS static void es_stop_out_of_bounds(void) { es_stop(ES_FAULT_BOUNDS); }

static ES_INLINE int32_t es_index(int32_t index, int32_t length)
{
    if ((uint32_t)index >= (uint32_t)length) es_stop_out_of_bounds();
    return index;
}

ES_UNUSED static void es_check_range(int32_t at, int32_t count, int32_t length)
{
    if (at < 0 || count < 0 || at > length - count) es_stop_out_of_bounds();
}
#endif

#define AT(array, index) AT_OF(array, index, LENGTH(array))

/* Array.Clear and Array.Copy, for each type of number. */
#define ARRAY_CLEAR(type, array, at, count) es_clear_##type(array, at, count)
#define ARRAY_COPY(type, from, from_at, to, to_at, count) es_copy_##type(from, from_at, to, to_at, count)
#define DEFINE_CLEAR_AND_COPY(type) \
    ES_UNUSED ES_SMALL static void es_clear_##type(type *array, int32_t at, int32_t count) \
    { \
        CHECK_RANGE(array, at, count); \
        while (count-- > 0) array[at + count] = 0; \
    } \
    ES_UNUSED ES_SMALL static void es_copy_##type(const type *from, int32_t from_at, type *to, int32_t to_at, int32_t count) \
    { \
        CHECK_RANGE(from, from_at, count); \
        CHECK_RANGE(to, to_at, count); \
        if (from == to && to_at > from_at) while (count-- > 0) to[to_at + count] = from[from_at + count]; \
        else while (count-- > 0) to[to_at++] = from[from_at++]; \
    }
DEFINE_CLEAR_AND_COPY(int8_t)
DEFINE_CLEAR_AND_COPY(uint8_t)
DEFINE_CLEAR_AND_COPY(int16_t)
DEFINE_CLEAR_AND_COPY(uint16_t)
DEFINE_CLEAR_AND_COPY(int32_t)
DEFINE_CLEAR_AND_COPY(int64_t)

#ifdef ES_SEPARATE_OBJECTS
#include <stdlib.h>

/* An address sanitizer sees an overrun only between allocations. The list keeps them from counting as leaks. */
static struct es_allocation { struct es_allocation *next; uint8_t *object; } *es_allocations;

static uint8_t *es_allocate(size_t bytes)
{
    struct es_allocation *made = (struct es_allocation *)malloc(sizeof *made);
    if (made == NULL) es_stop(ES_FAULT_MEMORY);
    made->next = es_allocations;
    made->object = (uint8_t *)malloc(bytes);
    es_allocations = made;
    if (made->object == NULL) es_stop(ES_FAULT_MEMORY);
    return made->object;
}
#endif

/* Constructors take their objects from the caller's memory, one after another. Nothing is made later, and nothing is freed. */
static uint8_t *es_free, *es_end;

ES_UNUSED ES_SMALL static void *es_new(size_t bytes)
{
    uint8_t *object = es_free;
    size_t taken = (bytes + 3) & ~(size_t)3;
    if (taken > (size_t)(es_end - es_free)) es_stop(ES_FAULT_MEMORY);

    /* What may need aligning to eight bytes comes from one end and the rest from the other, so that none is wasted. */
    if (taken % 8 == 0) {
        es_free += taken;
    } else {
        es_end -= taken;
        object = es_end;
    }

#ifdef ES_SEPARATE_OBJECTS
    object = es_allocate(bytes);
#endif
    while (bytes-- > 0) object[bytes] = 0;
    return object;
}

ES_UNUSED ES_SMALL static void *es_new_array(size_t item_bytes, int32_t length)
{
    size_t header_bytes = item_bytes > sizeof(es_header) ? item_bytes : sizeof(es_header);
    uint8_t *items;
    if (length < 0 || length > UINT16_MAX) es_stop(ES_FAULT_MEMORY);
    items = (uint8_t *)es_new(header_bytes + item_bytes * (size_t)length) + header_bytes;
    ((es_header *)(void *)items)[-1].length = (uint16_t)length;
    return items;
}

ES_UNUSED static int32_t es_text_length(const char *text)
{
    int32_t length = 0;
    while (text[length] != '\0') length++;
    return length;
}
