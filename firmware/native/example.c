/* Prints the self-test's checksum. Then it reads ES_CHANNELS counts a sample from standard input, and prints each change of the alarms. */
#include <stdio.h>

#include "edgeseizure.h"

int main(void)
{
    static uint64_t memory[ES_DETECTOR_BYTES / 8 + 1];
    int32_t counts[ES_CHANNELS], alarms = 0;
    long sample;
    es_detector *detector;

    printf("self-test %ld\n", (long)es_self_test(memory, sizeof memory));
    detector = es_detector_create(memory, ES_DETECTOR_BYTES_FOR(ES_CHANNELS), ES_CHANNELS);
    for (sample = 0; detector != NULL; sample++) {
        int channel;
        for (channel = 0; channel < ES_CHANNELS; channel++) {
            long count;
            if (scanf("%ld", &count) != 1) return 0;
            counts[channel] = (int32_t)count;
        }

        if (es_detector_process(detector, counts) && es_detector_alarm_mask(detector) != alarms) {
            alarms = es_detector_alarm_mask(detector);
            printf("sample %ld alarms %ld\n", sample, (long)alarms);
        }
    }

    return 1;
}
