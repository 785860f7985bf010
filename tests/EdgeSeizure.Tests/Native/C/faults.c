/* Breaks the running loop in the way that its argument names, and prints what the pin and the hook then see. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "edgeseizure.c"

static bool is_watching;
static uint32_t now;

static void transfer(const uint16_t *write, uint16_t *read, int32_t words)
{
    if (((uintptr_t)write | (uintptr_t)read) % 4 != 0) puts("misaligned");
    memset(read, 0, 2 * (size_t)words);
}

static bool is_data_ready(void) { return false; }
static void set_pin(es_pin pin, bool is_active) { if (is_watching && pin == ES_ALARM) printf("alarm %d, ", is_active); }
static uint32_t microseconds(void) { return now++; }
static void wait_for(int32_t duration) { now += (uint32_t)duration; }
static int32_t receive(uint8_t *bytes, int32_t most) { (void)bytes; (void)most; return 0; }
static void send_bytes(const uint8_t *bytes, int32_t count) { (void)bytes; (void)count; }

static void on_fault(es_fault cause)
{
    printf("fault %d", (int)cause);
    exit(0);
}

int main(int count, char **arguments)
{
    static const es_ports ports = {transfer, is_data_ready, set_pin, microseconds, wait_for, receive, send_bytes};
    static uint64_t memory[ES_LOOP_BYTES / 8 + 1], spare[16];
    const char *what = arguments[count - 1];
    struct Detector *detector;
    struct FrameReader *reader;
    es_loop *loop;
    int step;

    es_set_fault_hook(on_fault);
    loop = es_loop_create(memory, ES_LOOP_BYTES, &ports);
    for (step = 0; step < 1000; step++) es_loop_step(loop);
    detector = loop->_outbox->_detector;

    /* The loop has used up its memory. The reader is to move its last four bytes, or one more than it has. */
    es_use_memory(spare, sizeof spare, 0);
    reader = (struct FrameReader *)es_new(sizeof *reader);
    reader->_bytes = (uint8_t *)es_new_array(1, 10);
    reader->_start = 6;
    reader->WaitingBytes = strcmp(what, "copy") == 0 ? 5 : 4;

    is_watching = true;
    FrameReader_Fill(reader, NULL);
    printf("%s", Detector_get_Item(detector, strcmp(what, "past") == 0 ? 8 : strcmp(what, "before") == 0 ? -1 : 7) ? "" : "null");
    if (strcmp(what, "throw") == 0) Detector_Skip(detector, -1);
    printf("sound");
    return 0;
}
