#include "basic/lang/emit.h"

#include "basic/lang/vm.h"
#include "basic/runtime/heap.h"

/* Until the code has its final place, the cells that refer to a label form a chain of indexes.
 * Cell 0 is always an instruction, so 0 ends the chain. */
struct label {
    uint32_t place, last_use;
};

static union cell *code;
static uint32_t code_size, code_capacity;
static struct label *labels;
static uint32_t label_count, label_capacity;

void emit_init(void)
{
    code = NULL;
    labels = NULL;
    code_size = code_capacity = label_count = label_capacity = 0;
}

void emit_discard(void)
{
    heap_free(code);
    heap_free(labels);
    emit_init();
}

void emit_begin(uint16_t line_count)
{
    label_capacity = label_count = line_count + 1U;
    labels = heap_allocate_zeroed(label_capacity * sizeof *labels);
}

union cell *emit_finish(struct code_line *lines, uint16_t line_count)
{
    union cell *finished = heap_resize(code, code_size * sizeof *code);
    code = NULL;
    for (const struct label *label = labels; label < labels + label_count; label++) {
        for (uint32_t use = label->last_use; use;) {
            union cell *cell = &finished[use];
            use = cell->size;
            cell->target = &finished[label->place];
        }
    }
    for (unsigned i = 0; lines && i <= line_count; i++)
        lines[i].code = &finished[labels[i].place];
    return finished;
}

static union cell *reserve(uint32_t count)
{
    if (code_size + count > code_capacity) {
        const uint32_t larger = code_size + code_size / 4 + count + 64;
        code = heap_resize(code, larger * sizeof *code);
        code_capacity = larger;
    }
    code_size += count;
    return &code[code_size - count];
}

void emit(enum op op)
{
    reserve(1)->op = vm_instruction(op);
}

void emit_with(enum op op, uint32_t number)
{
    union cell *cells = reserve(2);
    cells[0].op = vm_instruction(op);
    cells[1].size = number;
}

void emit_cell(union cell cell)
{
    *reserve(1) = cell;
}

void emit_bytes(const void *bytes, size_t size)
{
    memcpy(reserve((uint32_t)CELLS_FOR(size)), bytes, size);
}

void emit_action(enum op op, keyword_action *action, unsigned operands)
{
    if (op == OP_EVALUATE && operands == 1) {
        emit(OP_MAP);
        emit_cell((union cell){.action = action});
        return;
    }
    union cell *cells = reserve(3);
    cells[0].op = vm_instruction(op);
    cells[1].action = action;
    cells[2].size = operands * (uint32_t)sizeof(struct value);
}

uint32_t emit_last_index(void)
{
    return code_size - 1;
}

union cell *emit_cell_at(uint32_t index)
{
    return &code[index];
}

code_label label_new(void)
{
    if (label_count == label_capacity) {
        const uint32_t larger = label_count + label_count / 4 + 16;
        labels = heap_resize(labels, larger * sizeof *labels);
        label_capacity = larger;
    }
    labels[label_count] = (struct label){0};
    return label_count++;
}

void label_place(code_label label)
{
    labels[label].place = code_size;
}

void emit_label(code_label label)
{
    reserve(1)->size = labels[label].last_use;
    labels[label].last_use = code_size - 1;
}

void emit_jump(enum op op, code_label label)
{
    emit(op);
    emit_label(label);
}
