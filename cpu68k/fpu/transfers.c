/* Instructions that move the 68881's state unchanged: FMOVEM, FMOVE of a control register,
 * FSAVE and FRESTORE. */
#include "cpu68k/fpu/convert.h"
#include "cpu68k/fpu/instructions.h"

enum {
    LIST_FPIAR = 1 << 10,
    LIST_FPSR = 1 << 11,
    LIST_FPCR = 1 << 12,
    LIST_IN_DATA_REGISTER = 1 << 11,
    LIST_STARTS_AT_FP0 = 1 << 12,
    EXTENDED_BYTES = 12,
};

enum {
    CONTROL_TO_REGISTER_CLOCKS = 31,
    CONTROL_FROM_REGISTER_CLOCKS = 28,
    CONTROL_IMMEDIATE_CLOCKS = 25,
    CONTROL_MEMORY_CLOCKS = 27,
    CLOCKS_PER_CONTROL_REGISTER = 6,
    LOAD_MULTIPLE_CLOCKS = 35,
    CLOCKS_PER_LOAD = 23,
    STORE_MULTIPLE_CLOCKS = 37,
    CLOCKS_PER_STORE = 25,
    DYNAMIC_LIST_CLOCKS = 14,
    SAVE_NULL_CLOCKS = 16,
    SAVE_IDLE_CLOCKS = 52,
    RESTORE_NULL_CLOCKS = 21,
    RESTORE_IDLE_CLOCKS = 57,
};

static void load_control(struct fpu *fpu, struct cpu *cpu, unsigned ea, unsigned list,
                         unsigned count)
{
    uint32_t words[3];
    const uint32_t *word = words;

    fpu_read_operand(cpu, ea, 4 * count, words);
    if (list & LIST_FPCR)
        fpu->fpcr = *word++ & FPCR_BITS;
    if (list & LIST_FPSR)
        fpu->fpsr = *word++ & FPSR_BITS;
    if (list & LIST_FPIAR)
        fpu->fpiar = *word;
}

static void store_control(const struct fpu *fpu, struct cpu *cpu, unsigned ea, unsigned list,
                          unsigned count)
{
    uint32_t words[3];
    uint32_t *word = words;

    if (list & LIST_FPCR)
        *word++ = fpu->fpcr;
    if (list & LIST_FPSR)
        *word++ = fpu->fpsr;
    if (list & LIST_FPIAR)
        *word = fpu->fpiar;
    fpu_write_operand(cpu, ea, 4 * count, words);
}

static uint32_t control_clocks(unsigned ea, bool storing, unsigned count)
{
    if (mode_is(ea, MODE_DATA_REGISTER | MODE_ADDRESS_REGISTER))
        return storing ? CONTROL_TO_REGISTER_CLOCKS : CONTROL_FROM_REGISTER_CLOCKS;
    if (mode_is(ea, MODE_IMMEDIATE))
        return CONTROL_IMMEDIATE_CLOCKS + count * CLOCKS_PER_CONTROL_REGISTER;
    return CONTROL_MEMORY_CLOCKS + count * (CLOCKS_PER_CONTROL_REGISTER - BUS_CYCLE_CLOCKS);
}

void fpu_move_control(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command)
{
    const bool storing = command_class(command) == CLASS_STORE_CONTROL;
    const unsigned named = command & (LIST_FPCR | LIST_FPSR | LIST_FPIAR);
    const unsigned list = named ? named : LIST_FPIAR;
    const unsigned count = (unsigned)__builtin_popcount(list);
    const unsigned modes = (storing ? MODES_MEMORY_ALTERABLE : MODES_MEMORY) |
                           (count == 1 ? MODE_DATA_REGISTER : 0) |
                           (list == LIST_FPIAR ? MODE_ADDRESS_REGISTER : 0);

    if (!mode_is(ea, modes)) {
        fpu_refuse(cpu);
        return;
    }
    cpu_add_clocks(cpu, control_clocks(ea, storing, count));
    if (storing)
        store_control(fpu, cpu, ea, list, count);
    else
        load_control(fpu, cpu, ea, list, count);
}

/* Fills `registers` in the order of transfer, and returns how many there are. */
static unsigned listed_registers(const struct cpu *cpu, uint16_t command, unsigned *registers)
{
    const uint32_t list = command & LIST_IN_DATA_REGISTER
                              ? cpu_get_register(cpu, CPU_D0 + (command >> 4 & 7))
                              : command;
    unsigned count = 0;

    for (unsigned i = 0; i < FPU_REGISTER_COUNT; i++) {
        if (list & 0x80U >> i)
            registers[count++] = command & LIST_STARTS_AT_FP0 ? i : 7 - i;
    }
    return count;
}

static void load_multiple(struct fpu *fpu, struct cpu *cpu, unsigned ea, const unsigned *registers,
                          unsigned count)
{
    uint32_t words[3 * FPU_REGISTER_COUNT];

    fpu_read_operand(cpu, ea, count * EXTENDED_BYTES, words);
    for (unsigned i = 0; i < count; i++)
        fpu_set(fpu, registers[i], float80_from_words(&words[3 * i]));
    cpu_add_clocks(cpu, LOAD_MULTIPLE_CLOCKS + count * (CLOCKS_PER_LOAD - 3 * BUS_CYCLE_CLOCKS));
}

static void store_multiple(const struct fpu *fpu, struct cpu *cpu, unsigned ea,
                           const unsigned *registers, unsigned count)
{
    uint32_t words[3 * FPU_REGISTER_COUNT];

    for (unsigned i = 0; i < count; i++) {
        const unsigned place = mode_is(ea, MODE_PREDECREMENT) ? count - 1 - i : i;
        float80_to_words(fpu_get(fpu, registers[i]), &words[3 * place]);
    }
    cpu_add_clocks(cpu, STORE_MULTIPLE_CLOCKS + count * (CLOCKS_PER_STORE - 3 * BUS_CYCLE_CLOCKS));
    fpu_write_operand(cpu, ea, count * EXTENDED_BYTES, words);
}

void fpu_move_multiple(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command)
{
    const bool storing = command_class(command) == CLASS_STORE_MULTIPLE;
    unsigned registers[FPU_REGISTER_COUNT];
    const unsigned count = listed_registers(cpu, command, registers);

    if (!mode_is(ea, storing ? MODES_CONTROL_ALTERABLE | MODE_PREDECREMENT
                             : MODES_CONTROL | MODE_POSTINCREMENT)) {
        fpu_refuse(cpu);
        return;
    }
    if (command & LIST_IN_DATA_REGISTER)
        cpu_add_clocks(cpu, DYNAMIC_LIST_CLOCKS);
    if (storing)
        store_multiple(fpu, cpu, ea, registers, count);
    else
        load_multiple(fpu, cpu, ea, registers, count);
}

/* The long words of an idle frame. A null frame is the first alone, with version 0. */
enum {
    FRAME_FORMAT, /* version, size of the rest, a reserved word */
    FRAME_COMMAND,
    FRAME_EXCEPTIONAL_OPERAND,
    FRAME_OPERAND_REGISTER = FRAME_EXCEPTIONAL_OPERAND + 3,
    FRAME_FLAGS,
    IDLE_FRAME_WORDS,
};

enum {
    FRAME_VERSION = 0x1F,
    IDLE_FRAME_SIZE = 4 * (IDLE_FRAME_WORDS - 1),
    FLAGS_IDLE = 0x740EFFFF,
    FLAG_NO_TRAP_PENDING = 1 << 27,
};

static bool is_permitted(struct cpu *cpu, unsigned ea, unsigned modes)
{
    if (!mode_is(ea, modes))
        fpu_refuse(cpu);
    else if (!cpu_is_supervisor(cpu))
        cpu_raise(cpu, CPU_VECTOR_PRIVILEGE, CPU_PRE_INSTRUCTION);
    else
        return true;
    return false;
}

void fpu_save(struct fpu *fpu, struct cpu *cpu, unsigned ea)
{
    if (!is_permitted(cpu, ea, MODES_CONTROL_ALTERABLE | MODE_PREDECREMENT))
        return;

    const unsigned count = fpu->in_use ? IDLE_FRAME_WORDS : 1;
    const uint32_t frame[IDLE_FRAME_WORDS] = {
        [FRAME_FORMAT] = (fpu->in_use ? FRAME_VERSION << 24 : 0) | IDLE_FRAME_SIZE << 16,
        [FRAME_COMMAND] = (uint32_t)fpu->trapped_command << 16,
        [FRAME_EXCEPTIONAL_OPERAND] = fpu->exceptional_operand[0],
        fpu->exceptional_operand[1],
        fpu->exceptional_operand[2],
        [FRAME_FLAGS] = FLAGS_IDLE | (fpu->trap_pending ? 0 : FLAG_NO_TRAP_PENDING),
    };
    cpu_add_clocks(cpu,
                   (fpu->in_use ? SAVE_IDLE_CLOCKS : SAVE_NULL_CLOCKS) - count * BUS_CYCLE_CLOCKS);
    fpu_write_operand(cpu, ea, 4 * count, frame);
    fpu->trap_pending = false;
}

static void restore_idle(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint32_t address)
{
    uint32_t frame[IDLE_FRAME_WORDS];

    for (unsigned i = FRAME_COMMAND; i < IDLE_FRAME_WORDS; i++)
        frame[i] = cpu_read(cpu, address + 4 * i, 4);
    if (mode_is(ea, MODE_POSTINCREMENT))
        cpu_set_register(cpu, CPU_A0 + (ea & 7), address + 4 * IDLE_FRAME_WORDS);

    fpu->in_use = true;
    fpu->trapped_command = (uint16_t)(frame[FRAME_COMMAND] >> 16);
    for (unsigned i = 0; i < 3; i++)
        fpu->exceptional_operand[i] = frame[FRAME_EXCEPTIONAL_OPERAND + i];
    fpu->trap_pending = !(frame[FRAME_FLAGS] & FLAG_NO_TRAP_PENDING);
    cpu_add_clocks(cpu, RESTORE_IDLE_CLOCKS - IDLE_FRAME_WORDS * BUS_CYCLE_CLOCKS);
}

void fpu_restore(struct fpu *fpu, struct cpu *cpu, unsigned ea)
{
    if (!is_permitted(cpu, ea, MODES_CONTROL | MODE_POSTINCREMENT))
        return;

    const uint32_t address = cpu_operand_address(cpu, ea, 4);
    const uint32_t format = cpu_read(cpu, address, 4) >> 16;
    if (format >> 8 == 0) {
        fpu_reset(fpu);
        cpu_add_clocks(cpu, RESTORE_NULL_CLOCKS - BUS_CYCLE_CLOCKS);
    } else if (format == (FRAME_VERSION << 8 | IDLE_FRAME_SIZE)) {
        restore_idle(fpu, cpu, ea, address);
    } else {
        cpu_raise(cpu, CPU_VECTOR_FORMAT_ERROR, CPU_PRE_INSTRUCTION);
    }
}
