/* Structured statements: IF, FOR, WHILE, REPEAT, LOOP and SELECT.
 *
 * They become plain jumps, so a program may GOTO into and out of them.
 */
#include "basic/lang/compiler.h"
#include "basic/lang/module.h"
#include "basic/lang/operator.h"

enum {
    NESTING_MAX = 128,
    IN_BLOCK = PROGRAM_ONLY | NOT_AFTER_THEN,
    /* What CASE's pattern puts before a pair of limits, where other items have a relation. */
    CASE_RANGE = 8
};

enum block_kind {
    BLOCK_IF,
    BLOCK_ELSE,
    BLOCK_FOR,
    BLOCK_WHILE,
    BLOCK_REPEAT,
    BLOCK_LOOP,
    BLOCK_SELECT,
    BLOCK_CASE_ELSE
};

struct block {
    enum block_kind kind;
    code_label again; /* the top of a loop, or the next test of a SELECT */
    code_label exit;
    const struct variable *counter;
    bool counts_up;
    uint32_t slot;
};

static struct block blocks[NESTING_MAX];
static unsigned nesting;

void blocks_begin(void)
{
    nesting = 0;
}

void blocks_finish(void)
{
    if (nesting)
        raise_error(ERR_STRUCTURE);
}

static struct block *open_block(enum block_kind kind, code_label again)
{
    if (nesting == NESTING_MAX)
        raise_error(ERR_NESTED_TOO_DEEPLY);
    blocks[nesting] = (struct block){.kind = kind, .again = again, .exit = label_new()};
    return &blocks[nesting++];
}

static bool is_in(enum block_kind kind)
{
    return nesting && blocks[nesting - 1].kind == kind;
}

static struct block *innermost(enum block_kind kind)
{
    if (!is_in(kind))
        raise_error(ERR_STRUCTURE);
    return &blocks[nesting - 1];
}

static void close_block(void)
{
    label_place(blocks[--nesting].exit);
}

static void declare_if(const struct node *statement)
{
    const struct node *then = statement->first->next;
    if (then->kind == TOKEN_KEYWORD && node_keyword(then)->declare)
        node_keyword(then)->declare(then);
}

static void compile_if(const struct node *statement)
{
    const struct node *condition = statement->first;
    const struct node *then = condition->next;
    if (!node_is_given(then)) {
        pacing_add(COST_IF_BLOCK);
        compile_branch(condition, false, open_block(BLOCK_IF, 0)->exit);
    } else if (then->kind == TOKEN_KEYWORD) {
        compile_branch(condition, false, next_line_label());
        emit(OP_THEN);
        pacing_open();
        pacing_add(COST_THEN);
        compile_statement(then);
    } else if (resolve_line(then).line && !pace_is_on) {
        compile_branch(condition, true, line_label(resolve_line(then).line));
    } else {
        compile_branch(condition, false, next_line_label());
        pacing_open();
        pacing_add(COST_IF_JUMP);
        compile_jump(OP_JUMP, then);
    }
}

static void compile_else(const struct node *statement)
{
    (void)statement;
    struct block *block = innermost(BLOCK_IF);
    const code_label otherwise = block->exit;
    block->kind = BLOCK_ELSE;
    block->exit = label_new();
    emit_jump(OP_JUMP, block->exit);
    label_place(otherwise);
}

static void compile_end_if(const struct node *statement)
{
    (void)statement;
    innermost(is_in(BLOCK_ELSE) ? BLOCK_ELSE : BLOCK_IF);
    close_block();
}

static void compile_for(const struct node *statement)
{
    const struct node *counter = statement->first;
    const struct node *step = node_child(statement, 3);
    const enum type type = counter->type == TYPE_INTEGER ? TYPE_INTEGER : TYPE_REAL;
    for (unsigned i = 0; i < nesting; i++) {
        if (blocks[i].counter == counter->variable)
            raise_error(ERR_FOR_NEXT);
    }
    struct block *block = open_block(BLOCK_FOR, next_line_label());
    block->counter = counter->variable;
    block->counts_up =
        type == TYPE_INTEGER && !node_is_given(step) && variable_is_direct(block->counter);
    block->slot = slot_reserve(sizeof(struct loop));
    if (counter->type == TYPE_COMPLEX)
        raise_error(ERR_COMPLEX_OPERAND);

    pacing_add(type == TYPE_INTEGER ? COST_FOR_INTEGER : COST_FOR_REAL);
    compile_target(counter);
    compile_assigned(counter->next, type);
    compile_assigned(counter->next->next, type);
    if (node_is_given(step)) {
        pacing_add(COST_STEP);
        compile_assigned(step, type);
    } else {
        compile_constant(1);
        if (type == TYPE_REAL)
            emit(OP_INTEGER_TO_REAL);
    }
    emit_with(type == TYPE_INTEGER ? OP_FOR_INTEGER : OP_FOR_REAL, block->slot);
    emit_label(block->exit);
}

static void compile_next(const struct node *statement)
{
    if (!is_in(BLOCK_FOR) || innermost(BLOCK_FOR)->counter != statement->first->variable)
        raise_error(ERR_FOR_NEXT);
    const struct block *block = innermost(BLOCK_FOR);
    pacing_add(block->counter->type == TYPE_INTEGER ? COST_NEXT_INTEGER : COST_NEXT_REAL);
    const enum op next = block->counter->type == TYPE_INTEGER ? OP_NEXT_INTEGER : OP_NEXT_REAL;
    emit_with(block->counts_up ? OP_COUNT_UP : next, block->slot);
    emit_label(block->again);
    emit_cell(block->counts_up ? (union cell){.size = block->counter->slot}
                               : (union cell){.variable = block->counter});
    close_block();
}

static void compile_while(const struct node *statement)
{
    compile_branch(statement->first, false, open_block(BLOCK_WHILE, compiler.line_index)->exit);
}

static void close_loop(enum block_kind kind)
{
    emit_jump(OP_JUMP, innermost(kind)->again);
    close_block();
}

static void compile_end_while(const struct node *statement)
{
    (void)statement;
    close_loop(BLOCK_WHILE);
}

static void compile_repeat(const struct node *statement)
{
    (void)statement;
    open_block(BLOCK_REPEAT, next_line_label());
}

static void compile_until(const struct node *statement)
{
    compile_branch(statement->first, false, innermost(BLOCK_REPEAT)->again);
    close_block();
}

static void compile_loop(const struct node *statement)
{
    (void)statement;
    open_block(BLOCK_LOOP, next_line_label());
}

static void compile_exit_if(const struct node *statement)
{
    compile_branch(statement->first, true, innermost(BLOCK_LOOP)->exit);
}

static void compile_end_loop(const struct node *statement)
{
    (void)statement;
    close_loop(BLOCK_LOOP);
}

/* The selector stays on the stack while the tests run. They lie in the CASE lines but pass no
 * OP_LINE, so their errors belong to the SELECT:
 *
 *     SELECT      selector; jump test1
 *     CASE        jump exit; test1: if it matches jump body; jump test2; body: drop
 *     END SELECT  jump exit; test2: drop; exit:
 */
static void compile_select(const struct node *statement)
{
    emit(OP_RELEASE);
    compile_value(statement->first);
    emit_jump(OP_JUMP, open_block(BLOCK_SELECT, label_new())->again);
}

static bool selector_is(const struct value *selector, unsigned relation, const struct value *item)
{
    if ((selector->type == TYPE_STRING) != (item->type == TYPE_STRING))
        raise_error(ERR_CASE_TYPE);
    if (selector->type == TYPE_COMPLEX || item->type == TYPE_COMPLEX)
        raise_error(ERR_COMPLEX_OPERAND);
    return relation_holds(selector, item, relation);
}

static void case_matches(struct value *x)
{
    if (x[1].integer == CASE_RANGE)
        set_truth(x, selector_is(x, IS_GREATER | IS_EQUAL, &x[2]) &&
                         selector_is(x, IS_LESS | IS_EQUAL, &x[3]));
    else
        set_truth(x, selector_is(x, (unsigned)x[1].integer, &x[2]));
}

static void start_test(struct block *block)
{
    pacing_add(COST_CASE_END);
    emit_jump(OP_JUMP, block->exit);
    label_place(block->again);
    block->again = label_new();
}

static void compile_case(const struct node *statement)
{
    struct block *block = innermost(BLOCK_SELECT);
    const code_label body = label_new();
    start_test(block);
    for (const struct node *item = statement->first; item;) {
        pacing_open();
        pacing_add(item == statement->first ? COST_CASE_TEST : COST_CASE_ITEM);
        emit(OP_DUPLICATE);
        note_pushed_at(1);
        if (item->detail == CASE_RANGE)
            pacing_add(COST_CASE_RANGE);
        if (node_is_string(item->next))
            pacing_add(COST_CASE_STRING);
        do {
            compile_operand(item);
            item = item->next;
        } while (item && item->kind != TOKEN_CONSTANT);
        emit_action(OP_EVALUATE, case_matches, compiler.depth - 1U);
        emit_jump(OP_JUMP_IF_TRUE, body);
    }
    emit_jump(OP_JUMP, block->again);
    label_place(body);
    emit(OP_DROP);
}

static void compile_case_else(const struct node *statement)
{
    (void)statement;
    struct block *block = innermost(BLOCK_SELECT);
    start_test(block);
    pacing_open();
    pacing_add(COST_CASE_ELSE);
    emit(OP_DROP);
    block->kind = BLOCK_CASE_ELSE;
}

static void compile_end_select(const struct node *statement)
{
    if (!is_in(BLOCK_CASE_ELSE))
        compile_case_else(statement);
    close_block();
}

static enum error check_case(const struct node *statement)
{
    const bool of_strings = node_is_string(statement->first->next);
    for (const struct node *item = statement->first; item; item = item->next) {
        if (item->kind != TOKEN_CONSTANT && node_is_string(item) != of_strings)
            return ERR_CASE_ITEMS_DIFFER;
    }
    return ERR_NONE;
}

/* The constants are sets of enum outcome, or CASE_RANGE. */
#define CASE_ITEM "<<'<>'^5|'<='^3|'>='^6|'<'^1|'>'^4|=^2>%value|^8%value TO %value|^2%value>"

#define OPENS(hook)   .compile = (hook), .flags = IN_BLOCK, .structure = STRUCTURE_OPENS
#define DIVIDES(hook) .compile = (hook), .flags = IN_BLOCK, .structure = STRUCTURE_DIVIDES
#define CLOSES(hook)  .compile = (hook), .flags = IN_BLOCK, .structure = STRUCTURE_CLOSES

static const struct keyword keywords[] = {
    {"IF %number THEN [%statement|%line]", OPENS(compile_if), .declare = declare_if},
    {"ELSE", DIVIDES(compile_else)},
    {"END IF", CLOSES(compile_end_if)},
    {"FOR %counter=%number TO %number[ STEP %number]", OPENS(compile_for)},
    {"NEXT %counter", CLOSES(compile_next)},
    {"WHILE %number", OPENS(compile_while)},
    {"END WHILE", CLOSES(compile_end_while)},
    {"REPEAT", OPENS(compile_repeat)},
    {"UNTIL %number", CLOSES(compile_until)},
    {"LOOP", OPENS(compile_loop)},
    {"EXIT IF %number", DIVIDES(compile_exit_if)},
    {"END LOOP", CLOSES(compile_end_loop)},
    {"SELECT %value", OPENS(compile_select)},
    {"CASE " CASE_ITEM "{," CASE_ITEM "}", DIVIDES(compile_case), .check = check_case},
    {"CASE ELSE", DIVIDES(compile_case_else)},
    {"END SELECT", CLOSES(compile_end_select)},
};

const struct module blocks_module = {KEYWORDS(keywords)};
