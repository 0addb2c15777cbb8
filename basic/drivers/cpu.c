#include "basic/drivers/cpu.h"

#include "basic/drivers/handover.h"
#include "basic/drivers/processor.h"

#define CACHE_CONTROL 0x5F400EU /* Model 320 */
#define TOP_BYTE      0xFF000000U

enum cache_control_bit {
    EXTERNAL_CACHE_ON = 0x04,
    INSTRUCTION_CACHE_ALLOWED = 0x20,
    FPU_ON = 0x40,
};

enum {
    LEVELS = 7,
    VECTOR_BUS_ERROR = 2,
    VECTOR_ADDRESS_ERROR = 3,
    VECTOR_LINE_F = 11
};
enum {
    VECTOR_SPURIOUS = 24,
    VECTOR_LAST_TRAP = 47
};

extern uint8_t stack_bottom[]; /* from the linker; free RAM ends here */

volatile uint8_t cpu_attention;

static struct computer computer;
static bool cache_is_off[2];
static struct interrupt_handler *handlers[LEVELS + 1];
static struct cpu_fault fault;
static void (*report_fault)(const struct cpu_fault *fault);

static enum computer_model model_from_flags(void)
{
    const uint8_t flags = io_read8(HANDOVER_SYSTEM_FLAGS);
    if (computer.has_68020)
        return COMPUTER_320;
    if (flags & SYSTEM_FLAG_50_COLUMNS)
        return COMPUTER_9826;
    return flags & SYSTEM_FLAG_512_GRAPHICS ? COMPUTER_9836 : COMPUTER_9816;
}

static void describe_computer(void)
{
    computer.has_68020 = cpu_is_68020();
    computer.has_6840 = computer.has_68020 && !(io_read8(HANDOVER_CPU_FLAGS) & CPU_FLAG_NO_6840);
    computer.model = model_from_flags();
    computer.boot_device = io_read32(HANDOVER_BOOT_DEVICE);

    uint32_t lowest = (io_read32(HANDOVER_LOWEST_RAM) + 7) & ~7U;
    if (!computer.has_68020)
        lowest |= TOP_BYTE; /* so that all pointers to RAM compare as their addresses do */
    computer.free_ram = (uint8_t *)(uintptr_t)lowest;
    computer.free_ram_size = (uintptr_t)stack_bottom - lowest;
}

void cpu_start(void)
{
    cpu_catch_all_exceptions();
    uint32_t slot = SLOT_LEVEL_1;
    for (unsigned i = 0; i < LEVELS; i++, slot -= SLOT_SIZE)
        cpu_set_slot(slot, OPCODE_JMP, cpu_level_entries[i]);
    describe_computer();
    cpu_flush_caches();
#ifdef __HAVE_68881__
    cpu_start_fpu();
#endif
}

const struct computer *cpu_computer(void)
{
    return &computer;
}

void cpu_flush_caches(void)
{
    if (!computer.has_68020)
        return;
    const uint16_t inner =
        cache_is_off[CACHE_INSTRUCTION] ? FPU_ON : FPU_ON | INSTRUCTION_CACHE_ALLOWED;
    io_write16(CACHE_CONTROL, inner);
    if (!cache_is_off[CACHE_EXTERNAL])
        io_write16(CACHE_CONTROL, inner | EXTERNAL_CACHE_ON);
    cpu_restart_instruction_cache();
}

bool cpu_cache_is_on(enum cpu_cache cache)
{
    return computer.has_68020 && !cache_is_off[cache];
}

void cpu_switch_cache(enum cpu_cache cache, bool on)
{
    cache_is_off[cache] = !on;
    cpu_flush_caches();
}

bool cpu_call(uint32_t address, uint32_t d0)
{
    uint16_t first_word;
    if (!cpu_peek16(address, &first_word))
        return false;
    cpu_flush_caches();
    cpu_call_saving_registers(address, d0);
    return true;
}

void cpu_add_handler(unsigned level, struct interrupt_handler *handler)
{
    struct interrupt_handler **link = &handlers[level];
    while (*link && *link != handler)
        link = &(*link)->next;
    if (*link)
        return;
    const uint16_t saved = cpu_mask_interrupts();
    handler->next = NULL;
    *link = handler;
    cpu_restore_interrupts(saved);
}

void cpu_serve_level(unsigned level)
{
    for (struct interrupt_handler *handler = handlers[level]; handler; handler = handler->next)
        handler->serve(handler->context);
}

static uint16_t vector_of_slot(uint32_t slot)
{
    uint16_t vector = VECTOR_BUS_ERROR;
    for (uint32_t at = SLOT_BUS_ERROR; at > slot; at -= SLOT_SIZE)
        vector = vector == VECTOR_LINE_F ? VECTOR_SPURIOUS + 1 : vector + 1;
    return vector > VECTOR_LAST_TRAP ? VECTOR_SPURIOUS : vector;
}

void cpu_record_fault(uint32_t after_slot, const uint16_t *frame)
{
    enum {
        PC_WORD = 1,
        FORMAT_WORD = 3,
        ACCESS_WORDS = 4,
        VECTOR_OFFSET = 0x0FFF
    };
    if (computer.has_68020) {
        fault.vector = (frame[FORMAT_WORD] & VECTOR_OFFSET) / 4;
    } else {
        fault.vector = vector_of_slot((after_slot - SLOT_SIZE) | TOP_BYTE);
        if (fault.vector <= VECTOR_ADDRESS_ERROR)
            frame += ACCESS_WORDS;
    }
    fault.pc = (uint32_t)frame[PC_WORD] << 16 | frame[PC_WORD + 1];
}

void cpu_on_fault(void (*report)(const struct cpu_fault *fault))
{
    report_fault = report;
}

void cpu_report_fault(void)
{
    if (report_fault)
        report_fault(&fault);
    cpu_halt();
}

size_t cpu_stack_left(void)
{
    const uint8_t here = 0;
    const intptr_t left = (intptr_t)((uintptr_t)&here - (uintptr_t)stack_bottom);
    return left > 0 ? (size_t)left : 0;
}

void cpu_reboot(void)
{
    cpu_mask_interrupts();
    ((void (*)(void))BOOT_ROM_REBOOT)();
    __builtin_unreachable();
}
