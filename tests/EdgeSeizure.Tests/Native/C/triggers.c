/* Reads whether to blank and two counts for each sample, and prints each trigger. */
#include <stdio.h>

#include "edgeseizure.h"

int main(void)
{
    static uint64_t memory[ES_DETECTOR_BYTES / 8 + 1];
    es_detector *detector = es_detector_create(memory, ES_DETECTOR_BYTES_FOR(2), 2);
    int sample, is_blanked, first, second;
    for (sample = 0; scanf("%d %d %d", &is_blanked, &first, &second) == 3; sample++) {
        const int32_t counts[] = {first, second};
        es_detector_set_blanked(detector, is_blanked != 0);
        es_detector_process(detector, counts);
        if (es_detector_trigger_mask(detector) != 0) printf("%d %d\n", sample, (int)es_detector_trigger_mask(detector));
    }

    return 0;
}
