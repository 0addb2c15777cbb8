/* Arithmetic with immediate and quick operands. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

SPECIALISED void apply(struct cpu *cpu, unsigned op, enum alu_operation operation, uint32_t source,
                       enum size size, enum mode form)
{
    struct operand operand = read_operand(cpu, op, size, form);
    operand.value = alu(cpu, operation, operand.value, source, size);
    idle(cpu, 0, form == EA_REGISTER || operation == ALU_CMP ? 2 : 1);
    if (operation == ALU_CMP)
        prefetch(cpu);
    else
        write_back(cpu, op, size, form, operand);
    if (form == EA_REGISTER && size == LONG)
        idle(cpu, operation == ALU_CMP ? 2 : 4, 0);
}

/* The 68020 works out some addresses while it takes in the immediate operand. */
SPECIALISED unsigned immediate_clocks_68020(enum size size, enum mode form)
{
    if (form == EA_INDIRECT)
        return 0;
    const bool overlaps = form == EA_PREDECREMENT || form == EA_DISPLACEMENT;
    return (size == LONG ? 4U : 2U) - (overlaps ? 2 : 0);
}

SPECIALISED void immediate(struct cpu *cpu, unsigned op, enum alu_operation operation,
                           enum size size, enum mode form)
{
    const uint32_t source = size == LONG ? fetch_long(cpu) : fetch_word(cpu);
    idle(cpu, 0, immediate_clocks_68020(size, form));
    apply(cpu, op, operation, source, size, form);
}

SPECIALISED void quick(struct cpu *cpu, unsigned op, enum alu_operation operation, enum size size,
                       enum mode form)
{
    apply(cpu, op, operation, quick_value(op), size, form);
}

SPECIALISED void quick_address(struct cpu *cpu, unsigned op, enum alu_operation operation)
{
    cpu->r[op & 15] += operation == ALU_ADD ? quick_value(op) : -quick_value(op);
    prefetch(cpu);
    idle(cpu, 4, 2);
}

SIZED_DESTINATIONS(ori, immediate, ALU_OR);
SIZED_DESTINATIONS(andi, immediate, ALU_AND);
SIZED_DESTINATIONS(subi, immediate, ALU_SUB);
SIZED_DESTINATIONS(addi, immediate, ALU_ADD);
SIZED_DESTINATIONS(eori, immediate, ALU_EOR);
SIZED_DESTINATIONS(cmpi, immediate, ALU_CMP);
SIZED_DESTINATIONS(addq, quick, ALU_ADD);
SIZED_DESTINATIONS(subq, quick, ALU_SUB);
SINGLE(addq_address, quick_address, ALU_ADD);
SINGLE(subq_address, quick_address, ALU_SUB);

const struct pattern PER_MODEL(immediate_patterns)[] = {
    ROW("0000 0000 ssee eeee", MODES_DATA_ALTERABLE, ori),
    ROW("0000 0010 ssee eeee", MODES_DATA_ALTERABLE, andi),
    ROW("0000 0100 ssee eeee", MODES_DATA_ALTERABLE, subi),
    ROW("0000 0110 ssee eeee", MODES_DATA_ALTERABLE, addi),
    ROW("0000 1010 ssee eeee", MODES_DATA_ALTERABLE, eori),
    ROW("0000 1100 ssee eeee", MODES_DATA_ALTERABLE, cmpi),
    ROW_68020("0000 1100 ssee eeee", MODES_PC_RELATIVE, cmpi),
    ROW("0101 ddd0 ssee eeee", MODES_DATA_ALTERABLE, addq),
    ROW("0101 ddd1 ssee eeee", MODES_DATA_ALTERABLE, subq),
    ROW("0101 ddd0 ssee eeee", MODE_ADDRESS_REGISTER, addq_address),
    ROW("0101 ddd1 ssee eeee", MODE_ADDRESS_REGISTER, subq_address),
    END_OF_ROWS,
};
