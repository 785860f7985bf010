/* Seizure detection for research; not a medical device. Memory that is passed in must outlive what is made in it.
   Call the two create functions and the self-test from one thread at a time. */
#ifndef EDGESEIZURE_H
#define EDGESEIZURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The export's figures. */
#define ES_DETECTOR_BYTES ES_DETECTOR_BYTES_FOR(8)

/* A fault is what would be an exception in the C#. Defining ES_NO_BOUNDS_CHECKS for edgeseizure.c leaves out the first kind. */
typedef enum es_fault { ES_FAULT_BOUNDS = 1, ES_FAULT_DIVISION, ES_FAULT_MEMORY, ES_FAULT_THROWN } es_fault;
typedef void (*es_fault_hook)(es_fault cause);

/* At a fault the loop's alarm pin is lowered, and then the hook is called once, if there is one. It may record the cause and restart
   the chip; with the detector alone, it should first turn off your own output. The call that faulted never returns. */
void es_set_fault_hook(es_fault_hook hook);

/* The detector alone, with the exported settings. */
typedef struct Detector es_detector;

typedef struct es_channel {
    int32_t state; /* 0 warming up, 1 bad signal, 2 normal, 3 alarm */
    int32_t filtered_counts_q4;
    int32_t ae_mv_q8, b_mv_q8, g_mv_q8, cue_q12, model_distance_q8, evidence_q8;
} es_channel;

/* NULL if the memory is too small, or the channels are not from 1 to 8 or are fewer than the vote. */
es_detector *es_detector_create(void *memory, size_t bytes, int32_t channels);

/* Takes one sample of each channel, in ADS1299 counts at 250 samples/s. True once a second, when there are new verdicts. */
bool es_detector_process(es_detector *detector, const int32_t *counts);

/* Accounts for lost samples, so that time stays true. */
void es_detector_skip(es_detector *detector, int32_t samples);

/* Bit n is set while channel n is in alarm; or if the latest sample completed a spike on it. */
int32_t es_detector_alarm_mask(const es_detector *detector);
int32_t es_detector_spike_mask(const es_detector *detector);

/* Bit n is set if the latest sample made a trigger on channel n, of the kind that was exported: ES_TRIGGER. */
enum { ES_TRIGGER_ALARM, ES_TRIGGER_ONSET, ES_TRIGGER_SPIKE };
int32_t es_detector_trigger_mask(const es_detector *detector);

/* Blank a stimulator's pulse and its artefact, and go on passing samples: their values are ignored, even at full scale.
   The whole loop below does this by itself, and only the loop limits the output or withholds shams. */
void es_detector_set_blanked(es_detector *detector, bool is_blanked);

/* False if there is no such channel. */
bool es_detector_read(const es_detector *detector, int32_t channel, es_channel *result);

/* The checksum that 'edgeseizure hil' also prints, or 0 if there are fewer bytes than ES_DETECTOR_BYTES. */
int32_t es_self_test(void *memory, size_t bytes);

/* The whole firmware: the converter's driver, the detector, the alarm pin and the link. No port may be NULL. */
typedef struct MainLoop es_loop;

typedef enum es_pin { ES_ALARM, ES_HEARTBEAT, ES_START, ES_RESET, ES_POWER_DOWN } es_pin;

typedef struct es_ports {
    /* SPI mode 1, each word's low byte first. Chip select is held for 2 us after the last bit. Both buffers are 4-byte aligned. */
    void (*transfer)(const uint16_t *write, uint16_t *read, int32_t words);
    /* True while DRDY is low. */
    bool (*is_data_ready)(void);
    /* RESET and POWER_DOWN are active when low, the others when high. */
    void (*set_pin)(es_pin pin, bool is_active);
    /* Free-running, and wrapping at 32 bits. */
    uint32_t (*microseconds)(void);
    /* For at least this long. It may sleep. */
    void (*wait)(int32_t microseconds);
    /* Neither may wait. No more than 128 bytes are written before the line has had time to send them. */
    int32_t (*receive)(uint8_t *bytes, int32_t most);
    void (*send)(const uint8_t *bytes, int32_t count);
} es_ports;

/* NULL if there are fewer bytes than ES_LOOP_BYTES. A program can have one loop. Nothing is known of the time before it, so the
   output begins with a whole rest, but also with a whole allowance. */
es_loop *es_loop_create(void *memory, size_t bytes, const es_ports *ports);

/* Put this in RAM that a reset does not clear, and never write it. It may hold anything after a power cut. */
typedef struct es_kept {
    volatile uint32_t words[ES_KEPT_WORDS];
} es_kept;

/* As es_loop_create, but the output's rest and allowance go on from where a reset found them. */
es_loop *es_loop_create_keeping(void *memory, size_t bytes, const es_ports *ports, es_kept *kept);

/* Call it for ever. After a fault it lowers the alarm pin and never returns, so that a watchdog restarts the chip. */
void es_loop_step(es_loop *loop);

/* True while each step takes one sample from the converter. */
bool es_loop_is_sampling(const es_loop *loop);

/* The rest is for a device that is worn. Call these only from the thread that steps the loop. */

/* Before each step, if the wearer has a button. Each press is an event in the log. */
void es_loop_set_button(es_loop *loop, bool is_pressed);

/* From the receive port, whenever the bytes that it returns came over a radio. Their sender can then only listen and set the clock,
   unless the exported settings allow more. */
void es_loop_note_radio_bytes(es_loop *loop);

/* Tells hosts, and the log itself, how the card that stores it is doing, and how many bytes it has missed since boot. */
typedef enum es_card { ES_CARD_NONE, ES_CARD_WRITING, ES_CARD_MISSING, ES_CARD_FULL, ES_CARD_FAILING } es_card;
void es_loop_report_card(es_loop *loop, es_card state, uint32_t lost_bytes);

#ifdef __cplusplus
}
#endif

#endif
