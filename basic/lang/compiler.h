/* What the `declare` and `compile` hooks of keywords work with.
 *
 * A context is compiled in two passes over its lines. The first collects labels and declarations,
 * so that they hold wherever they stand; the second resolves names and types and emits code.
 */
#pragma once

#include "basic/lang/emit.h"
#include "basic/lang/operand.h"
#include "basic/lang/pacing.h"
#include "basic/lang/tree.h"

struct compiler {
    struct context *context; /* null for a command typed before any prerun */
    bool is_typed;           /* a typed command, which may not add variables */
    size_t typed_at;         /* the index of a program line in the context of such a command */
    uint16_t line_index;
    struct variable **variables_end;
    bool has_declarations;     /* OPTION BASE must come before any */
    bool has_ended;            /* only remarks may follow */
    uint16_t depth, max_depth; /* of the operand stack */
};

extern struct compiler compiler;

/* compile.c */

/* Fills in the context from program lines; the index after them is `end`. */
void compile_context(struct context *context, size_t first, size_t end);
/* Compiles a typed command in the given context, which may be null, and pushes its frame. */
void compile_command(const struct line *line, struct context *context, size_t typed_at);
/* The number of the line that was being compiled last. */
uint16_t compile_line_number(void);

void compile_statement(const struct node *statement);
/* Emits the statement's operands and steps, and returns how many operands are left on the stack. */
unsigned compile_operands(const struct node *statement);
/* For rows whose action changes frames or jumps. */
void compile_transfer(const struct node *statement);

struct line_reference resolve_line(const struct node *node);
code_label line_label(const struct code_line *line);
static inline code_label next_line_label(void)
{
    return compiler.line_index + 1U;
}

/* symbols.c */

/* Error 12 if the context has it already. */
struct variable *variable_declare(struct name *name, enum type type, enum storage storage,
                                  bool is_array);
/* Declares it by its use if need be. `rank` is 0 for a whole array. Error 16 on a conflict. */
struct variable *variable_use(struct name *name, bool is_array, uint8_t rank);
uint32_t slot_reserve(uint32_t size);
/* Gives undeclared arrays their bounds, and every local its place in the frame. */
void symbols_finish(void);
void symbols_bind(const struct context *context, bool is_bound);

/* types.c */

/* Finds the type of an expression and of all its parts. TYPE_NUMBER if only the run can tell. */
enum type resolve(struct node *node);
/* The variants of an operator or built-in function, or null. */
const struct variant *node_variants(const struct node *node);
/* Whether a child of such a node helps to pick the variant. */
bool picks_variant(const struct node *child);
/* The variant's type for such a node; TYPE_NUMBER if only the run can tell. */
enum type variant_type(const struct node *node);

/* compile_expression.c. The nodes must have been resolved. Each leaves one value on the stack. */

void compile_value(const struct node *node);
/* As an operand that must be INTEGER or REAL, or is widened to COMPLEX. */
void compile_as(const struct node *node, enum type type);
/* As assignment converts it. */
void compile_assigned(const struct node *node, enum type type);
void compile_target(const struct node *node);
/* As its %operand asks; also constants and absent operands. */
void compile_operand(const struct node *node);
void compile_constant(int16_t integer);
void compile_name(const struct name *name);

/* These leave nothing. */
void compile_store(const struct node *target, const struct node *value);
void compile_branch(const struct node *condition, bool when, code_label label);

/* Notes that a value was pushed where the stack had that depth. */
static inline void note_pushed_at(uint16_t depth)
{
    compiler.depth = depth + 1;
    if (compiler.depth > compiler.max_depth)
        compiler.max_depth = compiler.depth;
}

/* branches.c */

/* OP_JUMP or OP_GOSUB to a %line operand. */
void compile_jump(enum op op, const struct node *destination);

/* blocks.c */

void blocks_begin(void);
/* Error 347 if a block is still open. */
void blocks_finish(void);

/* subprograms.c */

/* Calls the SUB or function named by operands[0] with the other operands. */
void call_subprogram(struct value *operands);
