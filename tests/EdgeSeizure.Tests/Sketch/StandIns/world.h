// The world outside the chip is in the test's process, at the other end of standard input and output. SketchRig.cs serves it.
#pragma once

#include <stdint.h>

#include <string>

struct Answer {
    int64_t value;
    std::string bytes;
};

// Time is virtual. It passes only while every task sleeps or spins.
extern int64_t now_us;

// What the test has added to millis(), so that it need not wait for an hour.
extern uint32_t skipped_ms;

void tell(const char *what, int64_t operand = 0, const std::string &bytes = "");
Answer ask(const char *what, int64_t operand = 0, const std::string &bytes = "");

// The running task keeps its core until then.
void spin_until(int64_t time_us);

// Raises the pin before each handler that a reset would call.
void rehearse_resets(int raised_pin);

[[noreturn]] void fail(const char *why);

inline std::string bytes_of(const void *bytes, size_t count) { return std::string(static_cast<const char *>(bytes), count); }
