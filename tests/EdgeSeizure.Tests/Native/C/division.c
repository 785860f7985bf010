/* Compares the library's wide division with the compiler's, on each side of each power of two, and then divides by zero. */
#include <stdio.h>
#include <stdlib.h>

#include "edgeseizure.c"

#define CASES (64 * 8)

static int64_t operand(int index)
{
    uint64_t power = (uint64_t)1 << (index / 8);
    uint64_t near[] = {power - 1, power, power + 1, power + power / 3};
    return (int64_t)(index & 4 ? 0 - near[index & 3] : near[index & 3]);
}

static void on_fault(es_fault cause)
{
    printf("fault %d", (int)cause);
    exit(0);
}

int main(void)
{
    int pair, differing = 0;
    es_set_fault_hook(on_fault);
    for (pair = 0; pair < CASES * CASES; pair++) {
        int64_t a = operand(pair / CASES), b = operand(pair % CASES);
        if (b != 0 && (b != -1 || a != INT64_MIN)) differing += DIV(64, a, b) != a / b || REM(64, a, b) != a % b;
    }

    printf("%d differ, ", differing);
    return (int)DIV(64, 1, 0);
}
