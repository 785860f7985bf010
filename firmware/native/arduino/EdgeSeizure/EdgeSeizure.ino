// The firmware on an ESP32 under Arduino. The link is on the USB port: with a person attached, put an isolator in that cable.
#include <Arduino.h>

#include "alarm_guard.h"
#include "board.h"
#include "card.h"
#include "edgeseizure.h"
#include "host_link.h"
#include "radio.h"
#include "sleeping.h"
#include "wiring.h"

static es_loop *firmware;

// The output's rest and allowance, which a reset must not renew.
RTC_NOINIT_ATTR static es_kept kept;

static int32_t receive(uint8_t *bytes, int32_t most) { return host_link_receive(firmware, bytes, most); }

void setup()
{
    static const es_ports ports = {
        wiring_transfer, wiring_is_data_ready, wiring_set_pin, sleeping_now_us, sleeping_wait, receive, host_link_send};
    static uint64_t memory[ES_LOOP_BYTES / 8 + 1];

    alarm_guard_begin();
    wiring_begin();
    host_link_begin();
    card_begin();

    // Before the first sample: starting the radio may store its calibration in flash, which stops both cores.
    radio_begin();
    sleeping_begin();

    // The task watchdog runs on a hardware timer, and resets the chip if loop() stops returning.
    enableLoopWDT();
    firmware = es_loop_create_keeping(memory, sizeof memory, &ports, &kept);
}

void loop()
{
    // If no sample comes, the firmware finds out why.
    if (es_loop_is_sampling(firmware) && !wiring_is_data_ready()) sleeping_wait_for_sample();
    es_loop_set_button(firmware, wiring_is_button_pressed());
    card_report(firmware);
    es_loop_step(firmware);
}
