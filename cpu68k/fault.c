/* Bus errors and address errors.
 *
 * A fault leaves its instruction by longjmp. A 68000 cannot go back to it. For a 68010 or 68020
 * the instruction is undone, and the journal of its device accesses goes into the frame's internal
 * words; RTE restarts it with those accesses answered from the journal. A handler that completes
 * the faulted cycle itself adds one more answer.
 *
 * Not modelled: the 68020's short frame (RTE accepts it, but every fault stacks the long one), and
 * instruction words that a handler supplies (the fetch is always run again).
 */
#include "cpu68k/frame.h"
#include "cpu68k/memory.h"

/* The 68000's first word; the bits above are those of the opcode. */
enum {
    STATUS_READ = 0x10,
    STATUS_BITS = 0x1F,
};

/* The 68010's special status word. */
enum {
    SSW_68010_SOFTWARE_RERUN = 0x8000,
    SSW_68010_FETCH = 0x2000,
    SSW_68010_DATA_FETCH = 0x1000,
    SSW_68010_LOCKED = 0x0800,
    SSW_68010_HIGH_BYTE = 0x0400,
    SSW_68010_BYTE = 0x0200,
    SSW_68010_READ = 0x0100,
};

/* The 68020's. */
enum {
    SSW_FAULT_B = 0x4000,
    SSW_RERUN_B = 0x1000,
    SSW_RERUN_DATA = 0x0100,
    SSW_LOCKED = 0x0080,
    SSW_READ = 0x0040,
    SSW_SIZE_SHIFT = 4,
};

enum {
    FRAME_68010_SSW = 0x08,
    FRAME_68010_ADDRESS = 0x0A,
    FRAME_68010_OUTPUT = 0x10,
    FRAME_68010_INPUT = 0x14,
    FRAME_68010_JOURNAL = 0x1A,
    FRAME_68020_SSW = 0x0A,
    FRAME_68020_ADDRESS = 0x10,
    FRAME_68020_OUTPUT = 0x18,
    FRAME_68020_STAGE_B_ADDRESS = 0x24,
    FRAME_68020_INPUT = 0x2C,
    FRAME_68020_JOURNAL = 0x38,
};

/* Within the journal's 32 bytes. */
enum {
    JOURNAL_IS_DATA_FAULT = 1,
    JOURNAL_COMPLETED = 2,
    JOURNAL_VALUES = 4,
};

void core_abort(struct cpu *cpu, enum cpu_vector vector, const struct transfer *transfer)
{
    cpu->fault = (struct fault){*transfer, vector};
    longjmp(cpu->abort, 1);
}

void core_abort_fetch(struct cpu *cpu, enum cpu_vector vector, uint32_t address)
{
    const struct transfer transfer = core_transfer(cpu, address, WORD, ACCESS_FETCH);
    if (cpu->model != CPU_68020)
        cpu->clock += CYCLE_CLOCKS_68000;
    core_abort(cpu, vector, &transfer);
}

void core_undo(struct cpu *cpu)
{
    for (unsigned slot = UNDO_SLOTS; slot--;) {
        struct undo *undo = &cpu->undo[slot];
        if (undo->instruction && undo->instruction == cpu->instructions)
            cpu_set_register(cpu, undo->reg, undo->value);
        undo->instruction = 0;
    }
}

bool core_resuming(const struct cpu *cpu)
{
    return cpu->journal.instruction > cpu->instructions;
}

static void stack_fault_68000(struct cpu *cpu, const struct fault *fault)
{
    const struct transfer *transfer = &fault->transfer;
    uint32_t pc = cpu->pc;
    cpu->instruction_pc = pc - 2; /* or near it: for the report, should the processor halt */
    if (transfer->how & ACCESS_PC_AHEAD)
        pc += 2;
    if (transfer->how & ACCESS_PC_BEHIND)
        pc -= 2;
    const uint32_t status =
        (cpu->ird & ~(unsigned)STATUS_BITS) | (transfer->write ? 0 : STATUS_READ) | transfer->space;

    const struct frame frame = frame_begin(cpu, FORMAT_NORMAL, fault->vector, pc);
    cpu->clock += 8;
    frame_push(cpu, &frame);
    const uint32_t sp = cpu->r[CPU_SP] -= 8;
    core_write(cpu, sp + 6, WORD, cpu->ird, ACCESS_DATA);
    core_write(cpu, sp + 4, WORD, transfer->address, ACCESS_DATA);
    core_write(cpu, sp, WORD, status, ACCESS_DATA);
    core_write(cpu, sp + 2, WORD, transfer->address >> 16, ACCESS_DATA);
}

static void describe_68010(struct frame *frame, const struct transfer *transfer)
{
    uint32_t status = transfer->space;
    uint32_t output = transfer->data;
    if (!transfer->write)
        status |= SSW_68010_READ |
                  (transfer->how & ACCESS_FETCH ? SSW_68010_FETCH : SSW_68010_DATA_FETCH);
    if (transfer->how & ACCESS_LOCKED)
        status |= SSW_68010_LOCKED;
    if (transfer->size == BYTE) {
        status |= SSW_68010_BYTE | (transfer->address & 1 ? 0 : SSW_68010_HIGH_BYTE);
        output |= output << 8;
    }
    memory_store(frame->bytes + FRAME_68010_SSW, WORD, status);
    memory_store(frame->bytes + FRAME_68010_ADDRESS, LONG, transfer->address);
    memory_store(frame->bytes + FRAME_68010_OUTPUT, WORD, output);
}

static void describe_68020(struct frame *frame, const struct fault *fault, uint32_t pc)
{
    const struct transfer *transfer = &fault->transfer;
    uint32_t status = transfer->space | (transfer->size & 3) << SSW_SIZE_SHIFT;
    if (!transfer->write)
        status |= SSW_READ;
    if (transfer->how & ACCESS_LOCKED)
        status |= SSW_LOCKED;
    if (!(transfer->how & ACCESS_FETCH))
        status |= SSW_RERUN_DATA;
    else
        status |= SSW_RERUN_B | (fault->vector == CPU_VECTOR_BUS_ERROR ? SSW_FAULT_B : 0);
    memory_store(frame->bytes + FRAME_68020_SSW, WORD, status);
    memory_store(frame->bytes + FRAME_68020_ADDRESS, LONG, transfer->address);
    memory_store(frame->bytes + FRAME_68020_OUTPUT, LONG, transfer->data);
    memory_store(frame->bytes + FRAME_68020_STAGE_B_ADDRESS, LONG,
                 transfer->how & ACCESS_FETCH ? transfer->address : pc + 4);
}

static void stack_resumable_fault(struct cpu *cpu, const struct fault *fault)
{
    const bool is_68020 = cpu->model == CPU_68020;
    const struct journal journal =
        cpu->journal.instruction == cpu->instructions ? cpu->journal : (struct journal){0};
    core_undo(cpu);
    struct frame frame = frame_begin(cpu, is_68020 ? FORMAT_LONG_FAULT : FORMAT_FAULT_68010,
                                     fault->vector, cpu->instruction_pc);
    if (is_68020)
        describe_68020(&frame, fault, cpu->instruction_pc);
    else
        describe_68010(&frame, &fault->transfer);

    uint8_t *saved = frame.bytes + (is_68020 ? FRAME_68020_JOURNAL : FRAME_68010_JOURNAL);
    saved[JOURNAL_IS_DATA_FAULT] = !(fault->transfer.how & ACCESS_FETCH);
    memory_store(saved + JOURNAL_COMPLETED, WORD, journal.next);
    for (size_t i = 0; i < JOURNAL_READS; i++)
        memory_store(saved + JOURNAL_VALUES + LONG * i, LONG, journal.values[i]);
    frame_push(cpu, &frame);
}

void core_take_fault(struct cpu *cpu)
{
    const struct fault fault = cpu->fault;
    cpu->trace_pending = false;
    if (cpu->in_fault) {
        cpu->in_fault = false;
        cpu->status = CPU_HALTED;
        return;
    }
    cpu->in_fault = true;
    if (cpu->model == CPU_68000)
        stack_fault_68000(cpu, &fault);
    else
        stack_resumable_fault(cpu, &fault);
    frame_enter_handler(cpu, fault.vector);
    cpu->in_fault = false;
}

/* Whether the handler has done the faulted cycle itself, and if so what it read. */
static bool completed_by_handler(const struct cpu *cpu, const struct frame *frame, uint32_t *input)
{
    if (cpu->model == CPU_68020) {
        *input = memory_load(frame->bytes + FRAME_68020_INPUT, LONG);
        return !(memory_load(frame->bytes + FRAME_68020_SSW, WORD) & SSW_RERUN_DATA);
    }
    const uint32_t status = memory_load(frame->bytes + FRAME_68010_SSW, WORD);
    *input = memory_load(frame->bytes + FRAME_68010_INPUT, WORD);
    if (status & SSW_68010_HIGH_BYTE)
        *input >>= 8;
    return status & SSW_68010_SOFTWARE_RERUN;
}

void frame_resume(struct cpu *cpu, const struct frame *frame)
{
    const uint8_t *saved =
        frame->bytes + (cpu->model == CPU_68020 ? FRAME_68020_JOURNAL : FRAME_68010_JOURNAL);
    struct journal *journal = &cpu->journal;
    journal->completed = (uint16_t)memory_load(saved + JOURNAL_COMPLETED, WORD);
    for (size_t i = 0; i < JOURNAL_READS; i++)
        journal->values[i] = memory_load(saved + JOURNAL_VALUES + LONG * i, LONG);

    uint32_t input;
    if (saved[JOURNAL_IS_DATA_FAULT] && completed_by_handler(cpu, frame, &input))
        journal->values[journal->completed++ % JOURNAL_READS] = input;
}
