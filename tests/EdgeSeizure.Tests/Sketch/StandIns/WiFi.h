// UnkindRadio.cs is the air. There is no WiFiClient::write here, because the real one waits for a client that has stalled.
#pragma once

#include <Arduino.h>

enum { WIFI_OFF };

class WiFiClient {
public:
    explicit WiFiClient(int number = -1) : socket(number) {}
    int fd() const { return socket; }

    int read(uint8_t *bytes, size_t most)
    {
        return socket < 0 ? -1 : static_cast<int>(ask("radio.read", most).bytes.copy(reinterpret_cast<char *>(bytes), most));
    }

    void stop()
    {
        if (socket >= 0) tell("radio.close", socket);
        socket = -1;
    }

private:
    int socket;
};

class WiFiServer {
public:
    explicit WiFiServer(int number) : port(number) {}
    operator bool() const { return is_listening; }
    void begin() { is_listening = ask("radio.listen", port).value != 0; }
    void setNoDelay(bool) {}
    WiFiClient accept() { return WiFiClient(static_cast<int>(ask("radio.accept").value)); }

private:
    int port;
    bool is_listening = false;
};

inline struct WiFiClass {
    void persistent(bool is_wanted) { is_persistent = is_wanted; }
    void mode(int) { tell("radio.off"); }

    bool softAP(const char *name, const char *password)
    {
        if (is_persistent) fail("The network's settings were written to the chip's flash.");
        delay(200);
        return ask("radio.start", 0, std::string(name) + " " + password).value != 0;
    }

    bool is_persistent = true;
} WiFi;
