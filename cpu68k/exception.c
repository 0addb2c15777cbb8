/* Traps, trace, interrupts and RTE. Bus and address errors are in fault.c. */
#include "cpu68k/frame.h"
#include "cpu68k/memory.h"

/* The 68020's internal times: the manual's totals, less the bus cycles. */
enum {
    EXCEPTION_CLOCKS_68020 = 10,
    LONGER_FRAME_CLOCKS_68020 = 2,
    INTERRUPT_CLOCKS_68020 = 3,
    THROWAWAY_CLOCKS_68020 = 9,
    RTE_CLOCKS_68020 = 12,
};

/* Zero for a format that the model does not know. */
static unsigned frame_size(const struct cpu *cpu, unsigned format)
{
    static const uint8_t sizes[][16] = {
        [CPU_68000] = {[FORMAT_NORMAL] = 6},
        [CPU_68010] = {[FORMAT_NORMAL] = 8, [FORMAT_FAULT_68010] = 58},
        [CPU_68020] = {[FORMAT_NORMAL] = 8,
                       [FORMAT_THROWAWAY] = 8,
                       [FORMAT_INSTRUCTION] = 12,
                       [FORMAT_COPROCESSOR] = 20,
                       [FORMAT_SHORT_FAULT] = 32,
                       [FORMAT_LONG_FAULT] = 92},
    };
    return sizes[cpu->model][format];
}

static void set_format(struct frame *frame, enum frame_format format, unsigned vector)
{
    memory_store(frame->bytes + FRAME_FORMAT, WORD, format << 12 | vector * 4);
}

struct frame frame_begin(struct cpu *cpu, enum frame_format format, unsigned vector, uint32_t pc)
{
    struct frame frame = {.size = frame_size(cpu, format)};
    const uint32_t sr = core_sr(cpu);
    memory_store(frame.bytes + FRAME_SR, WORD, sr);
    memory_store(frame.bytes + FRAME_PC, LONG, pc);
    set_format(&frame, format, vector);
    if (format == FORMAT_INSTRUCTION || format == FORMAT_COPROCESSOR)
        memory_store(frame.bytes + FRAME_INSTRUCTION_ADDRESS, LONG, cpu->instruction_pc);

    core_set_sr(cpu, (sr | SR_SUPERVISOR) & ~(uint32_t)(SR_TRACE | SR_TRACE_FLOW));
    cpu->status = CPU_RUNNING;
    cpu->journal = (struct journal){0};
    return frame;
}

static void store_field(struct cpu *cpu, const struct frame *frame, unsigned offset, enum size size)
{
    core_write(cpu, cpu->r[CPU_SP] + offset, size, memory_load(frame->bytes + offset, size),
               ACCESS_DATA);
}

/* The 68000 stacks SR and PC out of order: the low half of PC first, the high half last. */
void frame_push(struct cpu *cpu, const struct frame *frame)
{
    cpu->r[CPU_SP] -= frame->size;
    if (cpu->model == CPU_68020) {
        for (unsigned offset = frame->size; offset; offset -= LONG)
            store_field(cpu, frame, offset - LONG, LONG);
        return;
    }
    for (unsigned offset = frame->size; offset > FRAME_PC + 2; offset -= WORD)
        store_field(cpu, frame, offset - WORD, WORD);
    store_field(cpu, frame, FRAME_SR, WORD);
    store_field(cpu, frame, FRAME_PC, WORD);
}

void frame_enter_handler(struct cpu *cpu, unsigned vector)
{
    const uint32_t target = core_read(cpu, cpu->vbr + vector * 4, LONG, ACCESS_DATA);
    if (cpu->model == CPU_68020)
        cpu->clock += EXCEPTION_CLOCKS_68020;
    core_jump(cpu, target, 2);
}

static void take(struct cpu *cpu, enum frame_format format, unsigned vector, uint32_t pc)
{
    if (cpu->model != CPU_68020)
        format = FORMAT_NORMAL;
    else if (format != FORMAT_NORMAL)
        cpu->clock += LONGER_FRAME_CLOCKS_68020;
    const struct frame frame = frame_begin(cpu, format, vector, pc);
    frame_push(cpu, &frame);
    frame_enter_handler(cpu, vector);
}

static void idle_68000(struct cpu *cpu, unsigned clocks)
{
    if (cpu->model != CPU_68020)
        cpu->clock += clocks;
}

void core_reject(struct cpu *cpu, unsigned vector)
{
    cpu->trace_pending = false;
    if (cpu->model == CPU_68000) /* which refuses an instruction by its first word alone */
        cpu->instruction_pc = cpu->pc - 2;
    idle_68000(cpu, 4);
    take(cpu, FORMAT_NORMAL, vector, cpu->instruction_pc);
}

void core_trap(struct cpu *cpu, unsigned vector)
{
    take(cpu, vector >= CPU_VECTOR_TRAP ? FORMAT_NORMAL : FORMAT_INSTRUCTION, vector, cpu->pc);
}

void cpu_raise(struct cpu *cpu, unsigned vector, enum cpu_exception_kind kind)
{
    if (kind == CPU_PRE_INSTRUCTION) {
        core_undo(cpu);
        core_reject(cpu, vector);
        return;
    }
    take(cpu, kind == CPU_MID_INSTRUCTION ? FORMAT_COPROCESSOR : FORMAT_INSTRUCTION, vector,
         cpu->pc);
}

/* The last instruction is complete: a fault from here on must not take it back. */
static uint32_t leave_instruction(struct cpu *cpu)
{
    memset(cpu->undo, 0, sizeof cpu->undo);
    return core_next_pc(cpu);
}

void core_take_trace(struct cpu *cpu)
{
    cpu->trace_pending = false;
    idle_68000(cpu, 4);
    take(cpu, FORMAT_INSTRUCTION, CPU_VECTOR_TRACE, leave_instruction(cpu));
}

/* A 68000 or 68010 runs an autovectored acknowledge in step with its E clock. */
static unsigned acknowledge(struct cpu *cpu, unsigned level)
{
    enum {
        E_PERIOD = 10
    };
    const int answer =
        cpu->board.acknowledge ? cpu->board.acknowledge(cpu->board.context, level) : CPU_AUTOVECTOR;
    if (cpu->model == CPU_68020)
        cpu->clock += CYCLE_CLOCKS_68020;
    else if (answer == CPU_AUTOVECTOR)
        cpu->clock += E_PERIOD + (E_PERIOD - cpu_now(cpu) % E_PERIOD) % E_PERIOD;
    else
        cpu->clock += CYCLE_CLOCKS_68000;

    if (answer == CPU_SPURIOUS_INTERRUPT)
        return CPU_VECTOR_SPURIOUS;
    return answer == CPU_AUTOVECTOR ? CPU_VECTOR_SPURIOUS + level : (uint8_t)answer;
}

static unsigned stack_interrupt_68000(struct cpu *cpu, struct frame *frame, unsigned level)
{
    cpu->clock += 6;
    cpu->r[CPU_SP] -= frame->size;
    store_field(cpu, frame, FRAME_PC + 2, WORD);
    const unsigned vector = acknowledge(cpu, level);
    cpu->clock += 4;
    store_field(cpu, frame, FRAME_SR, WORD);
    store_field(cpu, frame, FRAME_PC, WORD);
    if (cpu->model == CPU_68010) {
        set_format(frame, FORMAT_NORMAL, vector);
        store_field(cpu, frame, FRAME_FORMAT, WORD);
    }
    return vector;
}

/* From the master stack, the handler moves to the interrupt stack and leaves a frame on each. */
static unsigned stack_interrupt_68020(struct cpu *cpu, struct frame *frame, unsigned level)
{
    const unsigned vector = acknowledge(cpu, level);
    cpu->clock += INTERRUPT_CLOCKS_68020;
    set_format(frame, FORMAT_NORMAL, vector);
    frame_push(cpu, frame);
    if (cpu->system & SR_MASTER) {
        cpu->clock += THROWAWAY_CLOCKS_68020;
        core_set_sr(cpu, core_sr(cpu) & ~(uint32_t)SR_MASTER);
        frame->bytes[FRAME_SR] |= SR_SUPERVISOR >> 8;
        set_format(frame, FORMAT_THROWAWAY, vector);
        frame_push(cpu, frame);
    }
    return vector;
}

void core_take_interrupt(struct cpu *cpu)
{
    const unsigned level = cpu->interrupt_level;
    cpu->nmi_pending = false;
    cpu->instruction_pc = leave_instruction(cpu);
    struct frame frame = frame_begin(cpu, FORMAT_NORMAL, 0, cpu->instruction_pc);
    cpu->system = (uint16_t)((cpu->system & ~(unsigned)SR_LEVEL) | level << SR_LEVEL_SHIFT);
    frame_enter_handler(cpu, cpu->model == CPU_68020 ? stack_interrupt_68020(cpu, &frame, level)
                                                     : stack_interrupt_68000(cpu, &frame, level));
}

static void load_field(struct cpu *cpu, struct frame *frame, unsigned offset, enum size size)
{
    memory_store(frame->bytes + offset, size,
                 core_read(cpu, cpu->r[CPU_SP] + offset, size, ACCESS_DATA));
}

/* Reads the frame on the stack and returns its format. frame->size is 0 if that is unknown. */
static unsigned load_frame(struct cpu *cpu, struct frame *frame)
{
    load_field(cpu, frame, FRAME_SR, WORD);
    load_field(cpu, frame, FRAME_PC, LONG);
    if (cpu->model != CPU_68000)
        load_field(cpu, frame, FRAME_FORMAT, WORD);
    const unsigned format = frame->bytes[FRAME_FORMAT] >> 4;
    frame->size = frame_size(cpu, format);
    if (format == FORMAT_INSTRUCTION)
        return format;
    const enum size step = cpu->model == CPU_68020 ? LONG : WORD;
    for (unsigned offset = FRAME_FORMAT + 2; offset < frame->size; offset += step)
        load_field(cpu, frame, offset, step);
    return format;
}

void core_return_from_exception(struct cpu *cpu)
{
    struct frame frame = {0};
    const unsigned format = load_frame(cpu, &frame);
    if (!frame.size) {
        core_reject(cpu, CPU_VECTOR_FORMAT_ERROR);
        return;
    }
    if (cpu->model == CPU_68020)
        cpu->clock += RTE_CLOCKS_68020;
    cpu->r[CPU_SP] += frame.size;
    core_set_sr(cpu, memory_load(frame.bytes + FRAME_SR, WORD));

    /* Under a throwaway frame lies another, for the same RTE to go on with. */
    const bool again = format == FORMAT_THROWAWAY;
    core_jump(cpu, again ? cpu->instruction_pc : memory_load(frame.bytes + FRAME_PC, LONG), 0);
    if (again || format == FORMAT_LONG_FAULT || format == FORMAT_FAULT_68010) {
        cpu->journal = (struct journal){.instruction = cpu->instructions + 1};
        cpu->trace_pending = false;
        cpu->limit = 0;
        if (!again)
            frame_resume(cpu, &frame);
    }
}
