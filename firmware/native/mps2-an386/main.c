/* The firmware on QEMU's bare Cortex-M4 board, with the link on UART0. The board has no converter, so it can only replay. */
#include "../edgeseizure.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define UART_DATA REGISTER(0x40004000)
#define UART_STATE REGISTER(0x40004004)
#define UART_CONTROL REGISTER(0x40004008)
#define UART_INTERRUPT_CLEAR REGISTER(0x4000400C)
#define UART_DIVIDER REGISTER(0x40004010)
#define LEDS REGISTER(0x40028000)
#define COUNTER REGISTER(0x40028018)
#define COUNTER_PRESCALE REGISTER(0x4002801C)
#define TICK_CONTROL REGISTER(0xE000E010)
#define TICK_RELOAD REGISTER(0xE000E014)
#define INTERRUPT_ENABLE REGISTER(0xE000E100)

#define CLOCK_MHZ 25
#define TICK_MICROSECONDS 250
#define RING_BYTES 1024

extern uint32_t bss_start[], bss_end[], stack_top[];

static volatile uint8_t ring[RING_BYTES];
static volatile uint32_t ring_in, ring_out;

static void on_byte(void)
{
    UART_INTERRUPT_CLEAR = 2;
    while (UART_STATE & 2) {
        uint8_t byte = (uint8_t)UART_DATA;
        if (ring_in - ring_out < RING_BYTES) ring[ring_in++ % RING_BYTES] = byte;
    }
}

static void on_tick(void) {}

static void on_fault(void)
{
    LEDS = 0;
    for (;;) continue;
}

static void transfer(const uint16_t *write, uint16_t *read, int32_t words)
{
    (void)write;
    while (words-- > 0) read[words] = 0;
}

static bool is_data_ready(void) { return false; }

static void set_pin(es_pin pin, bool is_active)
{
    if (pin <= ES_HEARTBEAT) LEDS = (LEDS & ~(1u << pin)) | ((uint32_t)is_active << pin);
}

static uint32_t microseconds(void) { return COUNTER; }

static void wait(int32_t duration)
{
    uint32_t began = microseconds();
    while (microseconds() - began <= (uint32_t)duration) __asm__ volatile("wfi");
}

static int32_t receive(uint8_t *bytes, int32_t most)
{
    int32_t count = 0;
    while (count < most && ring_out != ring_in) bytes[count++] = ring[ring_out++ % RING_BYTES];
    return count;
}

static void send(const uint8_t *bytes, int32_t count)
{
    while (count-- > 0) {
        while (UART_STATE & 1) continue;
        UART_DATA = *bytes++;
    }
}

static void on_reset(void)
{
    static const es_ports ports = {transfer, is_data_ready, set_pin, microseconds, wait, receive, send};
    static uint64_t memory[ES_LOOP_BYTES / 8 + 1];
    uint32_t *word;
    es_loop *loop;

    for (word = bss_start; (uintptr_t)word < (uintptr_t)bss_end; word++) *word = 0;
    COUNTER_PRESCALE = CLOCK_MHZ - 1;
    TICK_RELOAD = CLOCK_MHZ * TICK_MICROSECONDS - 1;
    TICK_CONTROL = 7;
    UART_DIVIDER = CLOCK_MHZ * 1000000L / ES_BAUD_RATE;
    UART_CONTROL = 1 | 2 | 8;

    /* QEMU's UART receives nothing until its data register has been read once. */
    (void)UART_DATA;
    INTERRUPT_ENABLE = 1;
    loop = es_loop_create(memory, sizeof memory, &ports);
    for (;;) es_loop_step(loop);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[16])(void);
} vectors = {stack_top, {on_reset, on_fault, on_fault, [14] = on_tick, on_byte}};
