/* A QEMU plugin that counts how often each instruction runs, and prints "address count" lines to standard error at the end.
   Debian has no header for plugins, so the few functions that it needs are declared here. */
#include <stdint.h>
#include <stdio.h>

struct block;
struct instruction;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*on_block)(uint64_t, struct block *));
void qemu_plugin_register_vcpu_insn_exec_cb(struct instruction *instruction, void (*on_run)(unsigned, void *), int flags, void *data);
void qemu_plugin_register_atexit_cb(uint64_t id, void (*on_exit)(uint64_t, void *), void *data);
size_t qemu_plugin_tb_n_insns(const struct block *block);
struct instruction *qemu_plugin_tb_get_insn(const struct block *block, size_t index);
uint64_t qemu_plugin_insn_vaddr(const struct instruction *instruction);

/* More than the program's bytes, so that no two instructions share a counter. */
#define COUNTERS (1 << 18)

int qemu_plugin_version = PLUGIN_VERSION;

static uint64_t counts[COUNTERS], addresses[COUNTERS];

static void on_run(unsigned processor, void *count)
{
    (void)processor;
    ++*(uint64_t *)count;
}

static void on_block(uint64_t id, struct block *block)
{
    size_t index;
    (void)id;
    for (index = 0; index < qemu_plugin_tb_n_insns(block); index++) {
        struct instruction *instruction = qemu_plugin_tb_get_insn(block, index);
        uint64_t address = qemu_plugin_insn_vaddr(instruction);
        addresses[address % COUNTERS] = address;
        qemu_plugin_register_vcpu_insn_exec_cb(instruction, on_run, 0, &counts[address % COUNTERS]);
    }
}

static void on_end(uint64_t id, void *data)
{
    size_t index;
    (void)id;
    (void)data;
    for (index = 0; index < COUNTERS; index++) {
        if (counts[index] != 0) fprintf(stderr, "%llx %llu\n", (unsigned long long)addresses[index], (unsigned long long)counts[index]);
    }
}

int qemu_plugin_install(uint64_t id, const void *info, int count, char **arguments)
{
    (void)info;
    (void)count;
    (void)arguments;
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_block);
    qemu_plugin_register_atexit_cb(id, on_end, NULL);
    return 0;
}
