/* All that a program without a C library needs of Linux, on each processor that QEMU runs it on. */
#include <stdint.h>

#if defined(__arm__)
#define CALLS 3, 4, 1
#define CALL_REGISTERS "r7", "r0", "r1", "r2", "r0", "svc 0"
#define READ_STACK_POINTER "mov %0, sp"
#elif defined(__riscv)
#define CALLS 63, 64, 93
#define CALL_REGISTERS "a7", "a0", "a1", "a2", "a0", "ecall"
#define READ_STACK_POINTER "mv %0, sp"
#else
#define CALLS 12, 13, 118
#define CALL_REGISTERS "a2", "a6", "a3", "a4", "a2", "syscall"
#define READ_STACK_POINTER "mov %0, a1"
#endif

#define DEFINE_CALL_IN(number_in, first_in, second_in, third_in, result_in, instruction) \
    static long system_call(long number, long first, const void *second, long third) \
    { \
        register long number_ __asm__(number_in) = number; \
        register long first_ __asm__(first_in) = first; \
        register const void *second_ __asm__(second_in) = second; \
        register long third_ __asm__(third_in) = third; \
        register long result __asm__(result_in); \
        __asm__ volatile(instruction : "=r"(result) : "r"(number_), "r"(first_), "r"(second_), "r"(third_) : "memory"); \
        return result; \
    }
#define DEFINE_CALL(registers) DEFINE_CALL_IN(registers)
DEFINE_CALL(CALL_REGISTERS)

static const long call_numbers[] = {CALLS};

#define system_read(bytes, count) system_call(call_numbers[0], 0, bytes, (long)(count))
#define system_write(bytes, count) system_call(call_numbers[1], 1, bytes, (long)(count))
#define system_exit() system_call(call_numbers[2], 0, 0, 0)

static inline __attribute__((always_inline)) uint32_t *stack_pointer(void)
{
    uint32_t *pointer = 0;
    __asm__ volatile(READ_STACK_POINTER : "=r"(pointer));
    return pointer;
}

int main(void);

void _start(void)
{
    main();
    system_exit();
}
