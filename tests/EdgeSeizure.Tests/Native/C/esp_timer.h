// Signatures only: what Arduino for the ESP32 has and Arduino for the AVR lacks, as far as the sketch uses it.
#define ESP_ARDUINO_VERSION_MAJOR 3
#define IRAM_ATTR
#define RTC_NOINIT_ATTR
#define pdFALSE 0
#define pdTRUE 1
#define portMAX_DELAY 0xFFFFFFFFUL
#define pdMS_TO_TICKS(milliseconds) (milliseconds)
typedef int BaseType_t;
typedef struct task *TaskHandle_t;
typedef struct timer *esp_timer_handle_t;
struct esp_timer_create_args_t { void (*callback)(void *); };
void portYIELD_FROM_ISR();
void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *has_woken);
BaseType_t xTaskNotifyGive(TaskHandle_t task);
uint32_t ulTaskNotifyTake(BaseType_t clears, uint32_t ticks);
TaskHandle_t xTaskGetCurrentTaskHandle();
int64_t esp_timer_get_time();
int esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *timer);
int esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds);
int esp_timer_stop(esp_timer_handle_t timer);
void enableLoopWDT();
int esp_register_shutdown_handler(void (*handler)());
struct arduino_panic_info_t;
void set_arduino_panic_handler(void (*handler)(arduino_panic_info_t *, void *), void *argument);

extern struct EspSpi : SPIClass {
    void begin(int8_t sck, int8_t miso, int8_t mosi, int8_t ss);
    void transferBytes(const uint8_t *out, uint8_t *in, uint32_t size);
} esp_spi;
extern struct EspSerial : HardwareSerial { size_t setRxBufferSize(size_t bytes); } esp_serial;
#define SPI esp_spi
#define Serial esp_serial
