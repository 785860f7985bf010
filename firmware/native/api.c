/* The header's functions and the ports, in terms of the translated code above. */

static const es_pin es_pins[] = {ES_ALARM, ES_HEARTBEAT};

static uint8_t IConverterPins_IsDataReady(void *self) { (void)self; return es_port->is_data_ready(); }
static void IConverterPins_SetStart(void *self, uint8_t asserted) { (void)self; es_port->set_pin(ES_START, asserted != 0); }
static void IConverterPins_SetReset(void *self, uint8_t asserted) { (void)self; es_port->set_pin(ES_RESET, asserted != 0); }
static void IConverterPins_SetPowerDown(void *self, uint8_t asserted) { (void)self; es_port->set_pin(ES_POWER_DOWN, asserted != 0); }
static void IAlarmPin_Set(void *self, uint8_t isRaised) { es_port->set_pin(*(const es_pin *)self, isRaised != 0); }
static int32_t IClock_Microseconds(void *self) { (void)self; return (int32_t)es_port->microseconds(); }
static void IClock_Wait(void *self, int32_t microseconds) { (void)self; if (microseconds > 0) es_port->wait(microseconds); }
static int32_t IMemoryGauge_FreeBytes(void *self) { (void)self; return 0; }

/* A press is kept until the loop has seen it, however short it was. */
static bool es_is_button_down, es_was_button_down;

static uint8_t IButton_IsPressed(void *self)
{
    bool is_pressed = es_is_button_down || es_was_button_down;
    (void)self;
    es_was_button_down = false;
    return is_pressed;
}

static int32_t IKeptMemory_Read(void *self, int32_t place) { return (int32_t)((es_kept *)self)->words[place]; }
static void IKeptMemory_Write(void *self, int32_t place, int32_t word) { ((es_kept *)self)->words[place] = (uint32_t)word; }

static void ISpiBus_Transfer(void *self, uint16_t *write, uint16_t *read)
{
    (void)self;
    CHECK_RANGE(read, 0, LENGTH(write));
    es_port->transfer(write, read, LENGTH(write));
}

static void ISerialLine_Write(void *self, uint8_t *buffer, int32_t count)
{
    (void)self;
    CHECK_RANGE(buffer, 0, count);
    es_port->send(buffer, count);
}

static int32_t ISerialLine_Read(void *self, uint8_t *buffer, int32_t offset, int32_t count)
{
    (void)self;
    CHECK_RANGE(buffer, offset, count);
    return es_port->receive(buffer + offset, count);
}

void es_set_fault_hook(es_fault_hook hook) { es_on_fault = hook; }

ES_SMALL static bool es_use_memory(void *memory, size_t bytes, size_t needed)
{
    if (memory == NULL || bytes < needed) return false;
    es_free = (uint8_t *)memory + ((0 - (uintptr_t)memory) & 7);
    es_end = es_free + ((bytes - (size_t)(es_free - (uint8_t *)memory)) & ~(size_t)3);
    return true;
}

ES_SMALL es_detector *es_detector_create(void *memory, size_t bytes, int32_t channels)
{
    struct DetectorSettings *settings;
    es_detector *detector;
    size_t at;
    if (channels < 1 || channels > 8 || channels < es_settings_Detector.Vote) return NULL;
    if (!es_use_memory(memory, bytes, ES_DETECTOR_BYTES_FOR(channels))) return NULL;

    /* Byte by byte, because assigning a structure may call memcpy. */
    settings = (struct DetectorSettings *)es_new(sizeof *settings);
    for (at = 0; at < sizeof *settings; at++) ((uint8_t *)settings)[at] = ((const uint8_t *)&es_settings_Detector)[at];
    settings->ChannelCount = channels;
    detector = (es_detector *)es_new(sizeof *detector);
    Detector_ctor_1(detector, settings);
    return detector;
}

bool es_detector_process(es_detector *detector, const int32_t *counts)
{
    /* The caller's array has no header for the checks to read. */
    ARRAY(int32_t, 8) sample;
    int32_t channel;
    sample.header.length = (uint16_t)detector->ChannelCount;
    for (channel = 0; channel < detector->ChannelCount; channel++) sample.items[channel] = counts[channel];
    return Detector_Process(detector, ITEMS(int32_t *, sample)) != 0;
}

void es_detector_skip(es_detector *detector, int32_t samples) { if (samples > 0) Detector_Skip(detector, samples); }
int32_t es_detector_alarm_mask(const es_detector *detector) { return Detector_get_AlarmMask((es_detector *)detector); }
int32_t es_detector_spike_mask(const es_detector *detector) { return Detector_get_SpikeMask((es_detector *)detector); }
int32_t es_detector_trigger_mask(const es_detector *detector) { return Detector_get_TriggerMask((es_detector *)detector); }
void es_detector_set_blanked(es_detector *detector, bool is_blanked) { Detector_set_IsBlanked(detector, is_blanked); }

bool es_detector_read(const es_detector *detector, int32_t channel, es_channel *result)
{
    struct DetectorChannel *own;
    if (channel < 0 || channel >= detector->ChannelCount) return false;
    own = Detector_get_Item((es_detector *)detector, channel);
    result->state = DetectorChannel_get_State(own);
    result->filtered_counts_q4 = DetectorChannel_get_FilteredCountsQ4(own);
    result->ae_mv_q8 = DetectorChannel_get_AeQ8(own);
    result->b_mv_q8 = DetectorChannel_get_BQ8(own);
    result->g_mv_q8 = DetectorChannel_get_GQ8(own);
    result->cue_q12 = DetectorChannel_get_CueQ12(own);
    result->model_distance_q8 = DetectorChannel_get_ModelDistanceQ8(own);
    result->evidence_q8 = DetectorChannel_get_EvidenceQ8(own);
    return true;
}

ES_SMALL int32_t es_self_test(void *memory, size_t bytes)
{
    struct SelfTest *test;
    if (!es_use_memory(memory, bytes, ES_DETECTOR_BYTES)) return 0;
    test = (struct SelfTest *)es_new(sizeof *test);
    SelfTest_ctor_0(test);
    while (SelfTest_Step(test)) continue;
    return test->Checksum;
}

ES_SMALL es_loop *es_loop_create_keeping(void *memory, size_t bytes, const es_ports *ports, es_kept *kept)
{
    struct BoardPorts board;
    es_loop *loop;
    size_t at;
    if (ports == NULL || !es_use_memory(memory, bytes, ES_LOOP_BYTES)) return NULL;
    es_port = ports;

    /* The other ports are plain functions, which need no object. */
    for (at = 0; at < sizeof board; at++) ((volatile uint8_t *)&board)[at] = 0;
    board.Alarm = (void *)&es_pins[0];
    board.Heartbeat = (void *)&es_pins[1];
    board.Button = &es_is_button_down;
    board.Kept = kept;
    loop = (es_loop *)es_new(sizeof *loop);
    MainLoop_ctor(loop, &board, (struct DeviceSettings *)&es_settings, ES_QUEUE_WORDS);
    return loop;
}

es_loop *es_loop_create(void *memory, size_t bytes, const es_ports *ports) { return es_loop_create_keeping(memory, bytes, ports, NULL); }

void es_loop_step(es_loop *loop) { MainLoop_Step(loop); }
bool es_loop_is_sampling(const es_loop *loop) { return MainLoop_get_Mode((es_loop *)loop) == 2; }
void es_loop_note_radio_bytes(es_loop *loop) { MainLoop_NoteRadioBytes(loop); }
void es_loop_report_card(es_loop *loop, es_card state, uint32_t lost_bytes) { MainLoop_ReportCard(loop, state, (int32_t)lost_bytes); }

void es_loop_set_button(es_loop *loop, bool is_pressed)
{
    (void)loop;
    es_is_button_down = is_pressed;
    es_was_button_down |= is_pressed;
}
