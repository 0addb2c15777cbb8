/* CALLM and RTM, which only the 68020 has.
 *
 * Not modelled: modules of type 1, which change the access level in external hardware. They take
 * the format error, as they do when that hardware refuses.
 */
#include "cpu68k/integer/variants.h"

enum {
    DESCRIPTOR_ENTRY = 4,
    DESCRIPTOR_DATA = 8,
    HEAD_INDIRECT_ARGUMENTS = 0x8000, /* the one option; any other bit of the high byte is wrong */
};

enum {
    MODULE_HEAD = 0x00, /* option and type, then CCR */
    MODULE_ARGUMENT_COUNT = 0x04,
    MODULE_DESCRIPTOR = 0x08,
    MODULE_PC = 0x0C,
    MODULE_DATA = 0x10,
    MODULE_STACK = 0x14,
    MODULE_FRAME_BYTES = 0x18,
};

static bool accepts(struct cpu *cpu, uint32_t head)
{
    if (!(head & 0xFF00 & ~(uint32_t)HEAD_INDIRECT_ARGUMENTS))
        return true;
    core_reject(cpu, CPU_VECTOR_FORMAT_ERROR);
    return false;
}

static void call_module(struct cpu *cpu, unsigned op)
{
    const uint32_t argument_bytes = fetch_word(cpu) & 0xFF;
    const uint32_t descriptor = operand_address(cpu, op, LONG, form_of(op), UNDO_SOURCE);
    const uint32_t head = core_read(cpu, descriptor, WORD, ACCESS_DATA);
    if (!accepts(cpu, head))
        return;
    const uint32_t entry = core_read(cpu, descriptor + DESCRIPTOR_ENTRY, LONG, ACCESS_DATA);
    const uint32_t data = core_read(cpu, descriptor + DESCRIPTOR_DATA, LONG, ACCESS_DATA);
    const unsigned reg = core_read(cpu, entry, WORD, ACCESS_PROGRAM) >> 12;

    const uint32_t frame = cpu->r[CPU_SP] - MODULE_FRAME_BYTES;
    core_write(cpu, frame + MODULE_STACK, LONG, cpu->r[CPU_SP], ACCESS_DATA);
    core_write(cpu, frame + MODULE_DATA, LONG, cpu->r[reg], ACCESS_DATA);
    core_write(cpu, frame + MODULE_PC, LONG, cpu->pc, ACCESS_DATA);
    core_write(cpu, frame + MODULE_DESCRIPTOR, LONG, descriptor, ACCESS_DATA);
    core_write(cpu, frame + MODULE_ARGUMENT_COUNT, LONG, argument_bytes << 16, ACCESS_DATA);
    core_write(cpu, frame + MODULE_HEAD, LONG, head << 16 | core_ccr(cpu), ACCESS_DATA);
    idle(cpu, 0, 2 + calculate_clocks_68020(mode_of(op)));
    jump(cpu, entry + 2);
    cpu->r[reg] = data;
    cpu->r[CPU_SP] = frame;
}

static void return_from_module(struct cpu *cpu, unsigned op)
{
    const uint32_t frame = cpu->r[CPU_SP];
    const uint32_t head = core_read(cpu, frame + MODULE_HEAD, LONG, ACCESS_DATA);
    if (!accepts(cpu, head >> 16))
        return;
    const uint32_t argument_bytes =
        core_read(cpu, frame + MODULE_ARGUMENT_COUNT, WORD, ACCESS_DATA);
    const uint32_t target = core_read(cpu, frame + MODULE_PC, LONG, ACCESS_DATA);
    const uint32_t data = core_read(cpu, frame + MODULE_DATA, LONG, ACCESS_DATA);
    idle(cpu, 0, 7);
    jump(cpu, target);
    core_set_ccr(cpu, head);
    cpu->r[op & 15] = data;
    cpu->r[CPU_SP] = frame + MODULE_FRAME_BYTES + (argument_bytes & 0xFF);
}

SINGLE(callm, call_module);
SINGLE(rtm, return_from_module);

const struct pattern PER_MODEL(module_patterns)[] = {
    ROW_68020("0000 0110 1100 rrrr", 0, rtm),
    ROW_68020("0000 0110 11ee eeee", MODES_CONTROL, callm),
    END_OF_ROWS,
};
