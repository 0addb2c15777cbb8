/* Makes handlers out of an instruction that is written once.
 *
 *     SIZED_SOURCES(add, to_register, ALU_ADD)
 *
 * defines `struct variants add`, with a handler for each size and form that calls
 * to_register(cpu, op, ALU_ADD, size, form).
 */
#pragma once

#include "cpu68k/decode.h"
#include "cpu68k/integer/operand.h"

/* The tables of the instruction files, which execute.c searches. */
extern const struct pattern PER_MODEL(arithmetic_patterns)[], PER_MODEL(atomic_patterns)[],
    PER_MODEL(bit_patterns)[], PER_MODEL(bit_field_patterns)[], PER_MODEL(extended_patterns)[],
    PER_MODEL(flow_patterns)[], PER_MODEL(immediate_patterns)[], PER_MODEL(move_patterns)[],
    PER_MODEL(multiple_patterns)[], PER_MODEL(multiply_patterns)[], PER_MODEL(shift_patterns)[],
    PER_MODEL(system_patterns)[], PER_MODEL(trap_patterns)[], PER_MODEL(unary_patterns)[],
    PER_MODEL(module_patterns)[];

/* Rows of those tables. */
// clang-format off
#define ROW(bits, modes, name)       {bits, modes, &(name), CPU_68000}
#define ROW_68010(bits, modes, name) {bits, modes, &(name), CPU_68010}
#define ROW_68020(bits, modes, name) {bits, modes, &(name), CPU_68020}
#define END_OF_ROWS                  {NULL, 0, NULL, CPU_68000}
// clang-format on

#define HANDLER(name, function, ...)                                                               \
    static void name(struct cpu *cpu, unsigned op)                                                 \
    {                                                                                              \
        function(cpu, op, ##__VA_ARGS__);                                                          \
        if (LIKELY(cpu->clock < cpu->limit))                                                       \
            dispatch(cpu);                                                                         \
    }

#define VARIANTS(name, fields, ...)                                                                \
    static handler *const name##_handlers[] = {__VA_ARGS__};                                       \
    static const struct variants name = {fields, name##_handlers}

#define DESTINATION_HANDLERS(name, ...)                                                            \
    HANDLER(name##_register, __VA_ARGS__, EA_REGISTER)                                             \
    HANDLER(name##_indirect, __VA_ARGS__, EA_INDIRECT)                                             \
    HANDLER(name##_postincrement, __VA_ARGS__, EA_POSTINCREMENT)                                   \
    HANDLER(name##_predecrement, __VA_ARGS__, EA_PREDECREMENT)                                     \
    HANDLER(name##_displacement, __VA_ARGS__, EA_DISPLACEMENT)                                     \
    HANDLER(name##_index, __VA_ARGS__, EA_INDEX)                                                   \
    HANDLER(name##_other, __VA_ARGS__, EA_OTHER)
#define SOURCE_HANDLERS(name, ...)                                                                 \
    DESTINATION_HANDLERS(name, __VA_ARGS__)                                                        \
    HANDLER(name##_immediate, __VA_ARGS__, EA_IMMEDIATE)

#define ALTERABLE_NAMES(name)                                                                      \
    name##_register, name##_indirect, name##_postincrement, name##_predecrement,                   \
        name##_displacement, name##_index, name##_other
#define DESTINATION_NAMES(name) ALTERABLE_NAMES(name), NULL
#define SOURCE_NAMES(name)      ALTERABLE_NAMES(name), name##_immediate

#define EACH_SIZE(make, name, ...)                                                                 \
    make(name##_byte, __VA_ARGS__, BYTE) make(name##_word, __VA_ARGS__, WORD)                      \
        make(name##_long, __VA_ARGS__, LONG)

/* function(cpu, op, ...) */
#define SINGLE(name, ...)                                                                          \
    HANDLER(name##_handler, __VA_ARGS__)                                                           \
    VARIANTS(name, 0, name##_handler)

/* function(cpu, op, ..., size) */
#define SIZED(name, ...)                                                                           \
    EACH_SIZE(HANDLER, name, __VA_ARGS__)                                                          \
    VARIANTS(name, BY_SIZE, name##_byte, name##_word, name##_long)

/* function(cpu, op, ..., form) */
#define SOURCES(name, ...)                                                                         \
    SOURCE_HANDLERS(name, __VA_ARGS__)                                                             \
    VARIANTS(name, BY_FORM, SOURCE_NAMES(name))

#define CONTROLS(name, ...)                                                                        \
    HANDLER(name##_indirect, __VA_ARGS__, EA_INDIRECT)                                             \
    HANDLER(name##_displacement, __VA_ARGS__, EA_DISPLACEMENT)                                     \
    HANDLER(name##_index, __VA_ARGS__, EA_INDEX)                                                   \
    HANDLER(name##_other, __VA_ARGS__, EA_OTHER)                                                   \
    VARIANTS(name, BY_FORM, NULL, name##_indirect, NULL, NULL, name##_displacement, name##_index,  \
             name##_other)

/* function(cpu, op, ..., size, form) */
#define SIZED_SOURCES(name, ...)                                                                   \
    EACH_SIZE(SOURCE_HANDLERS, name, __VA_ARGS__)                                                  \
    VARIANTS(name, BY_SIZE | BY_FORM, SOURCE_NAMES(name##_byte), SOURCE_NAMES(name##_word),        \
             SOURCE_NAMES(name##_long))

#define SIZED_DESTINATIONS(name, ...)                                                              \
    EACH_SIZE(DESTINATION_HANDLERS, name, __VA_ARGS__)                                             \
    VARIANTS(name, BY_SIZE | BY_FORM, DESTINATION_NAMES(name##_byte),                              \
             DESTINATION_NAMES(name##_word), DESTINATION_NAMES(name##_long))

#define FOUR_CONDITION_HANDLERS(name, first, ...)                                                  \
    HANDLER(name##_0, __VA_ARGS__, first)                                                          \
    HANDLER(name##_1, __VA_ARGS__, (first) + 1)                                                    \
    HANDLER(name##_2, __VA_ARGS__, (first) + 2)                                                    \
    HANDLER(name##_3, __VA_ARGS__, (first) + 3)
#define FOUR_NAMES(name) name##_0, name##_1, name##_2, name##_3

/* function(cpu, op, ..., condition) */
#define CONDITIONS(name, ...)                                                                      \
    FOUR_CONDITION_HANDLERS(name##_0, 0, __VA_ARGS__)                                              \
    FOUR_CONDITION_HANDLERS(name##_4, 4, __VA_ARGS__)                                              \
    FOUR_CONDITION_HANDLERS(name##_8, 8, __VA_ARGS__)                                              \
    FOUR_CONDITION_HANDLERS(name##_12, 12, __VA_ARGS__)                                            \
    VARIANTS(name, BY_CONDITION, FOUR_NAMES(name##_0), FOUR_NAMES(name##_4), FOUR_NAMES(name##_8), \
             FOUR_NAMES(name##_12))
