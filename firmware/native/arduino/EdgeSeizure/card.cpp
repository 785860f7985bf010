#include "card.h"

#include "board.h"

#if ES_USES_CARD
#include <atomic>

#include "byte_queue.h"
#include "card_files.h"

// Over four seconds of eight channels.
static const size_t queue_bytes = 32768;

// With a look's delay and a stall of 500 ms, a power cut then loses under two seconds.
static const uint32_t save_every_ms = 1000;
static const uint32_t look_every_ms = 50;
static const uint32_t file_ms = 3600000;
static const uint32_t shortest_retry_ms = 2000, longest_retry_ms = 64000;

static ByteQueue queue;
static std::atomic<es_card> state(ES_CARD_NONE);
static std::atomic<uint32_t> lost_bytes(0);

// The rest belongs to the card's task.
static uint8_t block[2048];
static uint32_t opened_at_ms, saved_at_ms;
static uint32_t retry_ms = shortest_retry_ms;

// A file that begins with the device's identity stands alone, and no frame is cut in two.
static size_t bytes_before_identity(size_t count)
{
    static const uint8_t start[] = {ES_SYNC_LOW, ES_SYNC_HIGH, ES_IDENTITY_TYPE};
    for (size_t at = 0; at + sizeof start <= count; at++) {
        if (memcmp(block + at, start, sizeof start) == 0) return at;
    }

    return count;
}

static bool open_next()
{
    opened_at_ms = millis();
    return card_files_open_next();
}

static bool write_block(size_t count)
{
    const size_t old_bytes = millis() - opened_at_ms >= file_ms ? bytes_before_identity(count) : count;
    if (card_files_write(block, old_bytes) && (old_bytes == count || (card_files_save() && open_next()))) {
        return card_files_write(block + old_bytes, count - old_bytes);
    }

    lost_bytes += count - old_bytes;
    return false;
}

static void write_until_failure()
{
    for (;;) {
        const size_t count = queue.take(block, sizeof block);
        if (!write_block(count)) return;
        if (millis() - saved_at_ms >= save_every_ms && card_files_unsaved_bytes() > 0) {
            saved_at_ms = millis();
            if (!card_files_save()) return;
            state = ES_CARD_WRITING;
            retry_ms = shortest_retry_ms;
        }

        if (count < sizeof block) delay(look_every_ms);
    }
}

// Returns why it had to stop.
static es_card use_card()
{
    if (!card_files_mount()) return ES_CARD_MISSING;

    // Counting the free space can take seconds, so only a card that has failed is asked.
    if ((state == ES_CARD_FULL || state == ES_CARD_FAILING) && card_files_is_full()) return ES_CARD_FULL;
    if (open_next()) write_until_failure();
    lost_bytes += card_files_unsaved_bytes();
    return card_files_is_full() ? ES_CARD_FULL : ES_CARD_FAILING;
}

static void run(void *)
{
    for (;;) {
        state = use_card();
        card_files_unmount();

        // Each try of a failing card may leave a file behind, so those grow rarer.
        delay(state == ES_CARD_FAILING ? retry_ms : shortest_retry_ms);
        if (state == ES_CARD_FAILING && retry_ms < longest_retry_ms) retry_ms *= 2;
    }
}

// The SD library spins while a card is busy. At any higher priority that would starve the idle task, and so trip the watchdog.
void card_begin()
{
    if (!queue.begin(queue_bytes) || xTaskCreatePinnedToCore(run, "card", 6144, nullptr, tskIDLE_PRIORITY, nullptr, 0) != pdPASS) {
        state = ES_CARD_FAILING;
    }
}

void card_store(const uint8_t *bytes, size_t count)
{
    if (!queue.put(bytes, count)) lost_bytes += count;
}

void card_report(es_loop *firmware) { es_loop_report_card(firmware, state, lost_bytes); }
#else
void card_begin() {}
void card_store(const uint8_t *, size_t) {}
void card_report(es_loop *) {}
#endif
