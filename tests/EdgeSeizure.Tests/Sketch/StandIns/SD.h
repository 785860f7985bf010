// UnkindCard.cs is the card, and has the library's habits.
#pragma once

#include <Arduino.h>
#include <SPI.h>

#define FILE_READ "r"
#define FILE_WRITE "w"
#define FILE_APPEND "a"

// The library spins while the card is busy, and nothing has happened until that is over.
inline Answer ask_card(const char *what, int64_t operand = 0, const std::string &bytes = "")
{
    spin_until(now_us + ask("card.busy_us", 0, what).value);
    return ask(what, operand, bytes);
}

class File {
public:
    explicit File(bool is_found = false) : is_open(is_found) {}
    operator bool() const { return is_open; }
    size_t write(const uint8_t *bytes, size_t count) { return is_open ? ask_card("card.write", 0, bytes_of(bytes, count)).value : 0; }
    size_t size() const { return is_open ? ask_card("card.size").value : 0; }
    String getNextFileName() { return is_open ? ask_card("card.list", listed++).bytes : ""; }

    void flush()
    {
        if (is_open) ask_card("card.flush");
    }

    void close()
    {
        flush();
        is_open = false;
    }

private:
    bool is_open;
    int listed = 0;
};

inline struct SDFS {
    bool begin(char chip_select, const SPIClass &bus, uint32_t)
    {
        if (bus.controller == SPI.controller) fail("The card shares the converter's bus.");
        return ask_card("card.mount", 0, bus.pins + chip_select).value != 0;
    }

    void end() { ask_card("card.unmount"); }
    bool mkdir(const char *path) { return ask_card("card.mkdir", 0, path).value != 0; }
    bool exists(const char *path) { return ask_card("card.exists", 0, path).value != 0; }
    File open(const char *path, const char *mode = FILE_READ) { return File(ask_card("card.open", mode[0], path).value != 0); }
    uint64_t totalBytes() { return ask_card("card.total").value; }
    uint64_t usedBytes() { return ask_card("card.used").value; }
} SD;
