#pragma once

#include "world.h"

enum { ESP_OK = 0, WIFI_IF_AP = 1, WIFI_AUTH_OPEN = 0, WIFI_AUTH_WPA2_PSK = 3 };

struct wifi_config_t {
    struct { int authmode; } ap;
};

inline int esp_wifi_get_config(int, wifi_config_t *config)
{
    config->ap.authmode = ask("radio.is_protected").value != 0 ? WIFI_AUTH_WPA2_PSK : WIFI_AUTH_OPEN;
    return ESP_OK;
}
