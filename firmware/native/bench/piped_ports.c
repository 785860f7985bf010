/* The firmware as a Linux program whose ports are on the host's emulator, over standard input and output.
   Each request is a letter and its operands; requests are gathered until one needs an answer. */
#include "../edgeseizure.h"

#if __STDC_HOSTED__
#include <unistd.h>
#define system_read(bytes, count) read(0, bytes, count)
#define system_write(bytes, count) write(1, bytes, count)
#define system_exit() _exit(0)
#else
#include "system_calls.h"
#endif

#define PAINTED_WORDS 512
#define PAINT 0xC5C5C5C5u

static uint8_t requests[512];
static size_t request_bytes;
static es_kept kept;
static uint32_t handed_over[ES_KEPT_WORDS];
static bool is_keeping;

static void put(const void *bytes, size_t count)
{
    const uint8_t *next = (const uint8_t *)bytes;
    while (count-- > 0) requests[request_bytes++] = *next++;
}

static void ask(char letter, int32_t operand)
{
    put(&letter, 1);
    put(&operand, 4);
}

static void get(void *bytes, size_t count)
{
    uint8_t *next = (uint8_t *)bytes;
    if (request_bytes != 0 && system_write(requests, request_bytes) < 0) system_exit();
    request_bytes = 0;
    while (count > 0) {
        long got = system_read(next, count);
        if (got <= 0) system_exit();
        next += got;
        count -= (size_t)got;
    }
}

static int32_t answer(char letter, int32_t operand)
{
    int32_t value = 0;
    ask(letter, operand);
    get(&value, 4);
    return value;
}

/* The host holds the kept memory, so that it outlives this process. It gets each change before any pin moves. */
static void hand_over_kept(void)
{
    int32_t place;
    for (place = 0; is_keeping && place < ES_KEPT_WORDS; place++) {
        if (kept.words[place] != handed_over[place]) {
            handed_over[place] = kept.words[place];
            ask('H', place);
            put(&handed_over[place], 4);
            get(NULL, 0);
        }
    }
}

static void transfer(const uint16_t *out, uint16_t *in, int32_t words)
{
    ask('T', words);
    put(out, 2 * (size_t)words);
    get(in, 2 * (size_t)words);
}

static bool is_data_ready(void) { return answer('D', 0) != 0; }

static void set_pin(es_pin pin, bool is_active)
{
    hand_over_kept();
    ask('P', 2 * (int32_t)pin + is_active);
}

static uint32_t microseconds(void) { return (uint32_t)answer('M', 0); }
static void wait_for(int32_t duration) { ask('W', duration); }

static int32_t receive(uint8_t *bytes, int32_t most)
{
    int32_t count = answer('R', most);
    get(bytes, (size_t)count);
    return count;
}

static void send_bytes(const uint8_t *bytes, int32_t count)
{
    ask('S', count);
    put(bytes, (size_t)count);
}

/* The host would wait for ever on a loop that has stopped. It first gets the lowered pin. */
static void on_fault(es_fault cause)
{
    (void)cause;
    get(NULL, 0);
    system_exit();
}

int main(void)
{
    static const es_ports ports = {transfer, is_data_ready, set_pin, microseconds, wait_for, receive, send_bytes};
    static uint64_t memory[ES_LOOP_BYTES / 8 + 1];
    int32_t stack_bytes = 0, place;
    es_loop *loop;

    /* The stack's depth is how much of a pattern below it gets overwritten. A sanitizer would refuse that. */
#if !__STDC_HOSTED__
    volatile uint32_t *top = stack_pointer();
    int32_t depth;
    for (depth = 1; depth <= PAINTED_WORDS; depth++) top[-depth] = PAINT;
#endif

    is_keeping = answer('A', 0) != 0;
    for (place = 0; is_keeping && place < ES_KEPT_WORDS; place++) {
        handed_over[place] = (uint32_t)answer('G', place);
        kept.words[place] = handed_over[place];
    }

    es_set_fault_hook(on_fault);
    loop = es_loop_create_keeping(memory, ES_LOOP_BYTES, &ports, is_keeping ? &kept : NULL);
    while (answer('N', es_loop_is_sampling(loop))) {
        es_loop_step(loop);
        hand_over_kept();
    }

#if !__STDC_HOSTED__
    for (depth = 1; depth <= PAINTED_WORDS; depth++) stack_bytes = top[-depth] != PAINT ? 4 * depth : stack_bytes;
#endif
    ask('L', (int32_t)ES_LOOP_BYTES);
    ask('K', stack_bytes);
    get(NULL, 0);
    return 0;
}
