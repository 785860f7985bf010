#pragma once

#include "world.h"

enum { MSBFIRST = 1, SPI_MODE1 = 1, HSPI = 2, VSPI = 3 };

struct SPISettings {
    SPISettings(uint32_t, int, int spi_mode) : mode(spi_mode) {}
    int mode;
};

struct SPIClass {
    explicit SPIClass(int number) : controller(number) {}

    // Only the first call counts.
    void begin(int sclk, int miso, int mosi, int)
    {
        if (pins.empty()) pins = {static_cast<char>(sclk), static_cast<char>(mosi), static_cast<char>(miso)};
    }

    void beginTransaction(SPISettings settings) { mode = settings.mode; }
    void endTransaction() { mode = 0; }

    void transferBytes(const uint8_t *out, uint8_t *in, uint32_t count)
    {
        const Answer answer = ask("converter.transfer", mode, pins + bytes_of(out, count));
        answer.bytes.copy(reinterpret_cast<char *>(in), count);
        spin_until(answer.value);
    }

    int controller, mode = 0;
    std::string pins;
};

inline SPIClass SPI(VSPI);
