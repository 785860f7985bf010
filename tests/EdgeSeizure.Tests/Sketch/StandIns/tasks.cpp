// FreeRTOS's tasks, notifications and watchdog, as coroutines in virtual time.
#include <Arduino.h>
#include <esp_timer.h>
#include <sys/resource.h>
#include <ucontext.h>

#include <algorithm>
#include <deque>
#include <vector>

struct Task {
    TaskFunction_t function;
    unsigned priority;
    int core;
    int64_t wake_at_us, running_since_us;
    std::vector<char> stack;
    ucontext_t context;
};

static const int64_t never = INT64_MAX, watchdog_us = 5000000, loop_pass_us = 40;
static const int loop_core = 1;

static std::deque<Task> tasks;
static Task *running;
static ucontext_t scheduler;
static bool is_notified, is_loop_watched;
static int64_t loop_returned_at_us, timer_at_us = never, edge_at_us = never;
static void (*on_timer)(void *);
static void (*on_edge)();

static void yield_until(int64_t time_us)
{
    running->wake_at_us = std::max(time_us, now_us);
    swapcontext(&running->context, &scheduler);
}

static void sleep_until(int64_t time_us)
{
    yield_until(time_us);
    running->running_since_us = now_us;
}

// The idle task of core 0 feeds the watchdog, and shares its time only with tasks of its own priority.
void spin_until(int64_t time_us)
{
    const bool is_above_idle = running->priority > tskIDLE_PRIORITY;
    if (is_above_idle && running->core == 0 && time_us - running->running_since_us > watchdog_us) fail("The idle task starved.");
    if (is_above_idle && running->core != 0 && running != &tasks.front()) fail("Another task took the loop's core.");
    yield_until(time_us);
}

static void enter()
{
    running->function(nullptr);
    fail("A task returned.");
}

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t function, const char *, uint32_t, void *, unsigned priority, TaskHandle_t *, int core)
{
    tasks.push_back({function, priority, core, now_us, now_us, std::vector<char>(1 << 18), {}});
    Task &task = tasks.back();
    getcontext(&task.context);
    task.context.uc_stack.ss_sp = task.stack.data();
    task.context.uc_stack.ss_size = task.stack.size();
    makecontext(&task.context, enter, 0);
    return pdPASS;
}

static void deliver_interrupts()
{
    if (now_us >= edge_at_us) on_edge();
    edge_at_us = on_edge != nullptr ? ask("converter.next_edge_us").value : never;
    if (now_us >= timer_at_us) {
        timer_at_us = never;
        on_timer(nullptr);
    }
}

uint32_t ulTaskNotifyTake(BaseType_t, uint32_t ticks)
{
    const int64_t give_up_at_us = ticks == portMAX_DELAY ? never : now_us + 1000LL * ticks;
    for (deliver_interrupts(); !is_notified; deliver_interrupts()) {
        if (now_us >= give_up_at_us) return 0;
        sleep_until(std::min({give_up_at_us, timer_at_us, edge_at_us}));
    }

    is_notified = false;
    return 1;
}

TaskHandle_t xTaskGetCurrentTaskHandle() { return running; }
void xTaskNotifyGive(TaskHandle_t task) { is_notified |= task == &tasks.front(); }
void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *) { xTaskNotifyGive(task); }
void attachInterrupt(int, void (*handler)(), int) { on_edge = handler; }
void delay(uint32_t duration_ms) { sleep_until(now_us + 1000LL * duration_ms); }
void esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *) { on_timer = arguments->callback; }
void esp_timer_start_once(esp_timer_handle_t, uint64_t duration_us) { timer_at_us = now_us + duration_us; }
void esp_timer_stop(esp_timer_handle_t) { timer_at_us = never; }

void enableLoopWDT()
{
    is_loop_watched = true;
    loop_returned_at_us = now_us;
}

static void run_sketch(void *)
{
    setup();
    if (const int pin = static_cast<int>(ask("resets.pin").value); pin >= 0) rehearse_resets(pin);
    for (;;) {
        loop();
        loop_returned_at_us = now_us;
        spin_until(now_us + loop_pass_us);
    }
}

int main()
{
    // Code that spins without a look at the clock would otherwise hang the test.
    const rlimit processor_seconds = {20, 20};
    setrlimit(RLIMIT_CPU, &processor_seconds);
    xTaskCreatePinnedToCore(run_sketch, "loop", 8192, nullptr, 1, nullptr, loop_core);
    for (;;) {
        running = &*std::min_element(tasks.begin(), tasks.end(), [](const Task &a, const Task &b) { return a.wake_at_us < b.wake_at_us; });
        now_us = running->wake_at_us;
        if (is_loop_watched && now_us - loop_returned_at_us > watchdog_us) fail("The loop stopped returning.");
        swapcontext(&scheduler, &running->context);
    }
}
