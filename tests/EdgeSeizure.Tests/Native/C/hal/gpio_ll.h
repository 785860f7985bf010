// Signatures only: ESP-IDF's direct way to a pin, as far as the sketch uses it.
enum gpio_num_t { GPIO_NUM_NC = -1, GPIO_NUM_MAX = 40 };
extern struct gpio_dev_t GPIO;
void gpio_ll_set_level(gpio_dev_t *registers, uint32_t pin, uint32_t level);
