/* The code of the context being compiled: a growing list of cells, and labels within it. */
#pragma once

#include "basic/lang/context.h"

/* Label n, up to the number of lines, is the start of the line with that index. */
typedef uint32_t code_label;

void emit_init(void);
void emit_begin(uint16_t line_count);
/* Resolves the labels and returns the code, which the caller frees. Fills in `lines`, if any. */
union cell *emit_finish(struct code_line *lines, uint16_t line_count);
/* Frees whatever is left, after emit_finish or an error. */
void emit_discard(void);

void emit(enum op op);
void emit_with(enum op op, uint32_t number);
void emit_cell(union cell cell);
void emit_bytes(const void *bytes, size_t size);
/* An instruction that takes an action and that many operands. */
void emit_action(enum op op, keyword_action *action, unsigned operands);

uint32_t emit_last_index(void);
/* Good until the next cell is emitted. */
union cell *emit_cell_at(uint32_t index);

code_label label_new(void);
void label_place(code_label label);
void emit_label(code_label label);
void emit_jump(enum op op, code_label label);
