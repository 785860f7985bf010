#include "world.h"

#include <stdio.h>
#include <stdlib.h>

int64_t now_us;
uint32_t skipped_ms;

static void put(const std::string &bytes)
{
    const int32_t count = static_cast<int32_t>(bytes.size());
    fwrite(&count, sizeof count, 1, stdout);
    fwrite(bytes.data(), 1, bytes.size(), stdout);
}

static void get(void *bytes, size_t count)
{
    if (fread(bytes, 1, count, stdin) != count) exit(0);
}

static void request(bool wants_answer, const char *what, int64_t operand, const std::string &bytes)
{
    fputc(wants_answer ? 1 : 0, stdout);
    fwrite(&now_us, sizeof now_us, 1, stdout);
    put(what);
    fwrite(&operand, sizeof operand, 1, stdout);
    put(bytes);
}

void tell(const char *what, int64_t operand, const std::string &bytes) { request(false, what, operand, bytes); }

Answer ask(const char *what, int64_t operand, const std::string &bytes)
{
    Answer answer = {};
    int32_t count = 0;
    request(true, what, operand, bytes);
    fflush(stdout);
    get(&skipped_ms, sizeof skipped_ms);
    get(&answer.value, sizeof answer.value);
    get(&count, sizeof count);
    answer.bytes.resize(count);
    get(&answer.bytes[0], count);
    return answer;
}

void fail(const char *why)
{
    fprintf(stderr, "%s\n", why);
    exit(1);
}
