/* Frozen: it uses each name of the first released header, as a program of that time would. Never change it to make a test pass. */
#include <stdio.h>

#include "edgeseizure.h"

static uint32_t now;
static long transfers, pins_set;

static void transfer(const uint16_t *write, uint16_t *read, int32_t words)
{
    (void)write;
    while (words-- > 0) read[words] = 0;
    transfers++;
}

static bool is_data_ready(void) { return false; }
static void set_pin(es_pin pin, bool is_active) { (void)is_active; pins_set |= 1L << pin; }
static uint32_t microseconds(void) { return now += 10; }
static void wait_for(int32_t duration) { now += (uint32_t)duration; }
static int32_t receive(uint8_t *bytes, int32_t most) { (void)bytes; (void)most; return 0; }
static void send_bytes(const uint8_t *bytes, int32_t count) { (void)bytes; (void)count; }

int main(void)
{
    static const es_ports ports = {transfer, is_data_ready, set_pin, microseconds, wait_for, receive, send_bytes};
    static uint8_t memory[ES_DETECTOR_BYTES], loop_memory[ES_LOOP_BYTES];
    const int32_t counts[ES_CHANNELS] = {0};
    es_channel channel = {0, 0, 0, 0, 0, 0, 0, 0};
    es_detector *detector;
    es_loop *loop;
    int step, verdicts = 0;

    if (es_self_test(memory, sizeof memory) == 0 || ES_BAUD_RATE < 9600) return 1;
    detector = es_detector_create(memory, ES_DETECTOR_BYTES_FOR(ES_CHANNELS), ES_CHANNELS);
    for (step = 0; step < 1000; step++) verdicts += es_detector_process(detector, counts);
    es_detector_skip(detector, 1);
    if (!es_detector_read(detector, 0, &channel) || es_detector_alarm_mask(detector) || es_detector_spike_mask(detector)) return 2;
    if (channel.filtered_counts_q4 | channel.ae_mv_q8 | channel.b_mv_q8 | channel.g_mv_q8 | channel.cue_q12) return 3;
    if (channel.model_distance_q8 | channel.evidence_q8) return 4;

    loop = es_loop_create(loop_memory, sizeof loop_memory, &ports);
    for (step = 0; step < 5000; step++) es_loop_step(loop);
    printf("%d verdicts, state %d, ", verdicts, (int)channel.state);
    printf("pins %d%d%d%d%d, ", ES_ALARM, ES_HEARTBEAT, ES_START, ES_RESET, ES_POWER_DOWN);
    printf("driven %d, sampling %d", transfers > 0 && (pins_set & 1) != 0, es_loop_is_sampling(loop));
    return 0;
}
