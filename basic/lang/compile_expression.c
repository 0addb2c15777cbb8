/* Code for expressions, targets, assignments and conditions. */
#include "basic/lang/compiler.h"
#include "basic/lang/operator.h"
#include "basic/lang/substring.h"
#include "basic/runtime/real.h"

/* Actions for what is too rare, or too long, to have an instruction. */

static void to_integer(struct value *x)
{
    set_integer(x, value_integer(x));
}

static void to_real(struct value *x)
{
    if (x->type != TYPE_REAL)
        set_real(x, value_real(x));
}

static void to_complex(struct value *x)
{
    if (x->type != TYPE_REAL) {
        value_convert(x, TYPE_COMPLEX);
        return;
    }
    x->type = TYPE_COMPLEX; /* the real part is in place */
    x->complex.im = 0;
}

static void to_real_part(struct value *x)
{
    if (x->type != TYPE_REAL)
        value_convert(x, TYPE_REAL);
}

static void to_truth(struct value *x)
{
    set_truth(x, !real_is_zero(value_real(x)));
}

static void fetch(struct value *x)
{
    const struct target target = x->target;
    target_fetch(&target, x);
}

static void copy_complex(struct complex *to, const struct complex *from)
{
    copy_real(&to->re, &from->re);
    copy_real(&to->im, &from->im);
}

static void fetch_complex(struct value *x)
{
    x->type = TYPE_COMPLEX;
    copy_complex(&x->complex, x->target.address);
}

static void assign_complex(struct value *x)
{
    if (x[1].type != TYPE_COMPLEX)
        value_convert(&x[1], TYPE_COMPLEX);
    copy_complex(x[0].target.address, &x[1].complex);
}

static void assign_string(struct value *x)
{
    target_assign_text(&x[0].target, x[1].string);
}

static bool is_plain_number(enum type type)
{
    return type == TYPE_INTEGER || type == TYPE_REAL;
}

static unsigned compile_children(const struct node *first, void (*compile)(const struct node *))
{
    unsigned count = 0;
    for (const struct node *child = first; child; child = child->next, count++)
        compile(child);
    return count;
}

static void compile_integer(const struct node *node)
{
    compile_as(node, TYPE_INTEGER);
}

static void compile_subscripts(const struct node *node)
{
    for (const struct node *subscript = node->first; subscript; subscript = subscript->next) {
        pacing_add(subscript == node->first ? COST_ELEMENT : COST_SUBSCRIPT);
        compile_as(subscript, TYPE_INTEGER);
    }
}

static void emit_conversion(enum type from, enum type to)
{
    static keyword_action *const conversions[] = {
        [TYPE_INTEGER] = to_integer, [TYPE_REAL] = to_real, [TYPE_COMPLEX] = to_complex};
    if (from == to)
        return;
    if (from == TYPE_INTEGER || to == TYPE_INTEGER)
        pacing_add(to == TYPE_INTEGER ? COST_TO_INTEGER : COST_TO_REAL);
    if (to == TYPE_COMPLEX)
        pacing_add(COST_TO_COMPLEX);
    if (is_plain_number(from) && is_plain_number(to))
        emit(to == TYPE_REAL ? OP_INTEGER_TO_REAL : OP_REAL_TO_INTEGER);
    else
        emit_action(OP_EVALUATE, conversions[to], 1);
}

static const struct node *unwrapped(const struct node *node)
{
    while (node->kind == TOKEN_PARENTHESES ||
           (node->kind == TOKEN_UNARY && node->detail == OPERATOR_PLUS))
        node = node->first;
    return node;
}

static void emit_value(const struct value *value)
{
    emit(OP_PUSH_VALUE);
    emit_bytes(value, sizeof *value);
}

void compile_constant(int16_t integer)
{
    emit_with(OP_PUSH_INTEGER, (uint32_t)integer);
    note_pushed_at(compiler.depth);
}

void compile_name(const struct name *name)
{
    emit(OP_PUSH_NAME);
    emit_cell((union cell){.name = name});
    note_pushed_at(compiler.depth);
}

/* An instruction on a variable's slot, after a check where the slot may be empty. */
static void emit_access(enum op op, const struct variable *variable)
{
    pacing_add(variable->storage == STORAGE_LOCAL ? COST_VARIABLE : COST_SHARED_VARIABLE);
    if (variable->is_optional || variable->storage == STORAGE_ALLOCATED) {
        emit_with(OP_REQUIRE, variable->slot);
        emit_cell(
            (union cell){.number = variable->is_optional ? ERR_MISSING_OPTIONAL : ERR_UNALLOCATED});
    }
    emit_with(op, variable->slot);
}

void compile_target(const struct node *node)
{
    static keyword_action *const narrowings[] = {[SLICE_TAIL] = substring_target_tail,
                                                 [SLICE_SPAN] = substring_target_span,
                                                 [SLICE_LENGTH] = substring_target_length};
    const uint16_t depth = compiler.depth;
    const struct variable *variable = node->variable;
    if (node->kind == TOKEN_SUBSTRING) {
        pacing_add(COST_STORE_SUBSTRING);
        compile_target(node->first);
        emit_action(OP_EVALUATE, narrowings[node->detail],
                    1 + compile_children(node->first->next, compile_integer));
    } else if (node->kind == TOKEN_ELEMENT) {
        compile_subscripts(node);
        emit_access(OP_TARGET_ELEMENT, variable);
    } else {
        emit_access(variable_is_direct(variable) ? OP_TARGET : OP_TARGET_VIA, variable);
        emit_cell((union cell){.size = variable->type});
        if (!variable_is_direct(variable))
            emit_cell((union cell){.size = variable->is_buffer});
    }
    note_pushed_at(depth);
}

/* The instructions that reach an INTEGER or REAL without making a target of it. */
struct access {
    enum op direct, via, element, at;
};

static enum op access_for(const struct access *integer_and_real, const struct node *node)
{
    const struct access *access = &integer_and_real[node->type == TYPE_REAL];
    if (node->kind == TOKEN_ELEMENT)
        return access->element;
    return variable_is_direct(node->variable) ? access->direct : access->via;
}

static bool is_local(const struct node *node, enum type type)
{
    return node->kind == TOKEN_VARIABLE && node->type == type && variable_is_direct(node->variable);
}

static bool has_local_subscript(const struct node *node)
{
    return node->kind == TOKEN_ELEMENT && is_plain_number(node->type) && !node->first->next &&
           is_local(node->first, TYPE_INTEGER);
}

static void emit_access_at(const struct access *integer_and_real, const struct node *element)
{
    pacing_add(COST_ELEMENT);
    pacing_add(COST_VARIABLE);
    emit_access(integer_and_real[element->type == TYPE_REAL].at, element->variable);
    emit_cell((union cell){.size = element->first->variable->slot});
}

static void compile_load(const struct node *node)
{
    static const struct access loads[] = {
        {OP_LOAD_INTEGER, OP_LOAD_INTEGER_VIA, OP_LOAD_INTEGER_ELEMENT, OP_LOAD_INTEGER_AT},
        {OP_LOAD_REAL, OP_LOAD_REAL_VIA, OP_LOAD_REAL_ELEMENT, OP_LOAD_REAL_AT},
    };
    if (node->type == TYPE_COMPLEX) {
        compile_target(node);
        emit_action(OP_EVALUATE, fetch_complex, 1);
        return;
    }
    if (has_local_subscript(node)) {
        emit_access_at(loads, node);
        return;
    }
    compile_subscripts(node);
    if (node->type == TYPE_STRING)
        emit_access(node->first ? OP_LOAD_STRING_ELEMENT : OP_LOAD_STRING, node->variable);
    else
        emit_access(node->type == TYPE_PATH ? OP_LOAD_PATH : access_for(loads, node),
                    node->variable);
}

static void compile_substring(const struct node *node)
{
    static const enum op slices[] = {[SLICE_TAIL] = OP_SUBSTRING_TAIL,
                                     [SLICE_SPAN] = OP_SUBSTRING_SPAN,
                                     [SLICE_LENGTH] = OP_SUBSTRING_LENGTH};
    pacing_add(COST_SUBSTRING);
    compile_value(node->first);
    compile_children(node->first->next, compile_integer);
    emit(slices[node->detail]);
}

/* Compiles X=X+Y, if that is what it is, as one instruction after Y. */
static bool compile_accumulation(const struct node *target, const struct node *sum)
{
    if (pacing_weighs_operands() || !is_local(target, TYPE_REAL) || sum->kind != TOKEN_BINARY ||
        sum->detail != OPERATOR_ADD || sum->type != TYPE_REAL || !is_local(sum->first, TYPE_REAL) ||
        sum->first->variable != target->variable)
        return false;
    pacing_add_operation(sum, TYPE_REAL);
    pacing_add(COST_VARIABLE);
    compile_as(sum->first->next, TYPE_REAL);
    emit_access(OP_ACCUMULATE, target->variable);
    return true;
}

void compile_store(const struct node *target, const struct node *value)
{
    static const struct access stores[] = {
        {OP_STORE_INTEGER, OP_STORE_INTEGER_VIA, OP_STORE_INTEGER_ELEMENT, OP_STORE_INTEGER_AT},
        {OP_STORE_REAL, OP_STORE_REAL_VIA, OP_STORE_REAL_ELEMENT, OP_STORE_REAL_AT},
    };
    pacing_add(target->type == TYPE_STRING ? COST_STORE_STRING : COST_STORE);
    if (compile_accumulation(target, value))
        return;
    if (has_local_subscript(target) && !value->calls_function) {
        compile_assigned(value, target->type);
        emit_access_at(stores, target);
    } else if (is_plain_number(target->type)) {
        compile_subscripts(target);
        compile_assigned(value, target->type);
        emit_access(access_for(stores, target), target->variable);
    } else if (target->type == TYPE_STRING && target->kind == TOKEN_VARIABLE) {
        compile_value(value);
        pacing_emit_length(COST_STORE_CHARACTER);
        emit_access(OP_STORE_STRING, target->variable);
    } else {
        compile_target(target);
        compile_value(value);
        if (target->type == TYPE_STRING)
            pacing_emit_length(COST_STORE_CHARACTER);
        emit_action(OP_PERFORM, target->type == TYPE_STRING ? assign_string : assign_complex, 2);
    }
}

static void compile_argument(const struct node *node)
{
    const bool is_reference = node->kind == TOKEN_VARIABLE || node->kind == TOKEN_ELEMENT;
    pacing_add(is_reference || node->kind == TOKEN_ARRAY ? COST_ARGUMENT : COST_VALUE_ARGUMENT);
    if (is_reference && node->type != TYPE_PATH)
        compile_target(node);
    else
        compile_value(node);
}

void compile_operand(const struct node *node)
{
    switch (node->operand == OPERAND_COUNT ? PASS_VALUE : operand_kinds[node->operand].passing) {
    case PASS_INTEGER:
        compile_as(node, TYPE_INTEGER);
        break;
    case PASS_REAL:
        compile_as(node, TYPE_REAL);
        break;
    case PASS_ARGUMENT:
        compile_argument(node);
        break;
    case PASS_TARGET:
        (node->kind == TOKEN_VARIABLE || node->kind == TOKEN_ELEMENT ||
                 node->kind == TOKEN_SUBSTRING
             ? compile_target
             : compile_value)(node);
        break;
    default:
        compile_value(node);
        break;
    }
}

/* Whether the node is a literal, with any sign, that can be had in that type with no conversion. */
static bool is_literal(const struct node *node, enum type type)
{
    if (node->kind == TOKEN_UNARY && node->detail == OPERATOR_NEGATE)
        node = node->first;
    return node->kind == TOKEN_INTEGER ? is_plain_number(type)
                                       : node->kind == TOKEN_REAL && type == TYPE_REAL;
}

static void emit_literal(enum op op, const struct node *node, enum type type)
{
    const bool is_negated = node->kind == TOKEN_UNARY;
    const uint16_t *token = is_negated ? node->first->token : node->token;
    pacing_add(token_kind(token) == TOKEN_REAL ? COST_REAL_LITERAL
               : type == TYPE_INTEGER          ? COST_INTEGER_LITERAL
               : token[1] == 0                 ? COST_ZERO_TO_REAL
                                               : COST_LITERAL_TO_REAL);
    if (is_negated)
        pacing_add(COST_NEGATE);
    emit(op);
    if (type == TYPE_INTEGER) {
        emit_cell((union cell){.number = is_negated ? -token[1] : token[1]});
        return;
    }
    double real =
        token_kind(token) == TOKEN_REAL ? token_real(token) : real_from_integer((int16_t)token[1]);
    if (is_negated && !real_is_zero(real))
        real = -real;
    emit_bytes(&real, sizeof real);
}

static bool compile_literal(const struct node *node, enum type type)
{
    if (!is_literal(node, type))
        return false;
    emit_literal(type == TYPE_INTEGER ? OP_PUSH_INTEGER : OP_PUSH_REAL, node, type);
    note_pushed_at(compiler.depth);
    return true;
}

static void compile_variant_operand(const struct node *node, enum type type)
{
    if (picks_variant(node) && is_numeric(type) && node->type != TYPE_ARRAY)
        compile_as(node, type);
    else
        compile_operand(node);
}

/* Pushes the operands of an operator or a function with variants, and returns how many. */
static unsigned compile_variant_operands(const struct node *node, enum type type)
{
    const struct node *left = node->first;
    /* HP fetches the X of X+FNF(X) only after the function has had its chance to change it. */
    if (node->kind == TOKEN_BINARY && left->variable && left->next->calls_function) {
        compile_target(left);
        compile_variant_operand(left->next, type);
        emit(OP_SWAP);
        emit_action(OP_EVALUATE, fetch, 1);
        if (is_numeric(type))
            emit_conversion(left->type, type);
        emit(OP_SWAP);
        return 2;
    }
    unsigned count = 0;
    for (const struct node *child = left; child; child = child->next, count++)
        compile_variant_operand(child, type);
    return count;
}

/* A binary operator whose instruction has a form for each enum source. */
static void compile_with_source(enum op op, const struct node *node, enum type type)
{
    const struct node *left = unwrapped(node->first);
    const struct node *right = unwrapped(node->first->next);
    /* An operand that needs no code of its own is best taken second. */
    if ((node->detail == OPERATOR_ADD || node->detail == OPERATOR_MULTIPLY) &&
        (is_literal(left, type) || is_local(left, type))) {
        right = left;
        left = node->first->next;
    }
    if (is_literal(right, type)) {
        compile_as(left, type);
        emit_literal(op + FROM_CONSTANT, right, type);
    } else if (right->kind == TOKEN_VARIABLE && right->type == type) {
        compile_as(left, type);
        emit_access(op + (variable_is_direct(right->variable) ? FROM_SLOT : FROM_VIA),
                    right->variable);
    } else {
        compile_variant_operands(node, type);
        emit(op);
    }
}

static void emit_dispatch(const struct node *node, unsigned count)
{
    uint32_t mask = 0;
    unsigned index = 0;
    for (const struct node *child = node->first; child; child = child->next, index++)
        mask |= picks_variant(child) ? variant_mask_bit(index) : 0;
    emit(OP_DISPATCH);
    emit_cell((union cell){.variants = node_variants(node)});
    emit_cell((union cell){.size = count * (uint32_t)sizeof(struct value)});
    emit_cell((union cell){.size = mask});
}

static enum op instruction_for(const struct node *node, enum type type)
{
    if (node->kind != TOKEN_BINARY || !is_plain_number(type))
        return OP_NONE;
    return type == TYPE_INTEGER ? operators[node->detail].integer_op
                                : operators[node->detail].real_op;
}

static void compile_variant(const struct node *node)
{
    const enum type type = variant_type(node);
    const enum op op = instruction_for(node, type);
    const uint8_t relation = node->kind == TOKEN_BINARY ? operators[node->detail].relation : 0;
    pacing_add_operation(node, type);
    if (op != OP_NONE && !relation && !(type == TYPE_REAL && pacing_weighs_operands())) {
        compile_with_source(op, node, type);
        return;
    }
    unsigned count = compile_variant_operands(node, type);
    if (node->kind == TOKEN_KEYWORD)
        pacing_emit_keyword_units(node_keyword(node), count);
    else
        pacing_emit_weighing(node, type);
    if (op != OP_NONE) {
        emit(op);
        if (relation)
            emit_cell((union cell){.size = relation});
        return;
    }
    if (relation) {
        compile_constant(relation);
        count++;
    }
    if (type == TYPE_NUMBER)
        emit_dispatch(node, count);
    else if (node_variants(node)[type].action)
        emit_action(OP_EVALUATE, node_variants(node)[type].action, count);
    else
        emit_with(OP_FAIL, ERR_COMPLEX_OPERAND);
    if (node->kind == TOKEN_BINARY && node->detail == OPERATOR_JOIN)
        pacing_emit_length(COST_JOIN_CHARACTER);
}

static void compile_function(const struct node *node)
{
    const unsigned count = compile_children(node->first, compile_operand);
    pacing_add_keyword(node_keyword(node));
    pacing_emit_keyword_units(node_keyword(node), count);
    emit_action(OP_EVALUATE, node_keyword(node)->action, count);
}

static void compile_call(const struct node *node)
{
    pacing_add(COST_CALL_FUNCTION);
    compile_name(node_name(node));
    emit_action(OP_TRANSFER, call_subprogram, 1 + compile_children(node->first, compile_argument));
}

void compile_value(const struct node *node)
{
    const uint16_t depth = compiler.depth;
    node = unwrapped(node);
    if (compile_literal(node, node->type))
        return;
    switch ((enum token_kind)node->kind) {
    case TOKEN_CONSTANT:
        emit_with(OP_PUSH_INTEGER, node->detail);
        break;
    case TOKEN_STRING:
    case TOKEN_VERBATIM:
        pacing_add(COST_STRING_LITERAL);
        emit_with(OP_PUSH_STRING, token_text(node->token).length);
        emit_cell(
            (union cell){.size = (uint32_t)((2 + CELLS_FOR(node->token[1])) * sizeof(union cell))});
        emit_bytes(token_text(node->token).bytes, token_text(node->token).length);
        break;
    case TOKEN_LINE_NUMBER:
    case TOKEN_LABEL:
        emit_value(&(struct value){.type = TYPE_LINE, .line = resolve_line(node)});
        break;
    case TOKEN_NAME:
        compile_name(node_name(node));
        break;
    case TOKEN_ARRAY:
        emit_access(OP_LOAD_ARRAY, node->variable);
        break;
    case TOKEN_VARIABLE:
    case TOKEN_ELEMENT:
        compile_load(node);
        break;
    case TOKEN_SUBSTRING:
        compile_substring(node);
        break;
    case TOKEN_CALL:
        compile_call(node);
        break;
    case TOKEN_UNARY:
    case TOKEN_BINARY:
    case TOKEN_KEYWORD:
        if (node_variants(node))
            compile_variant(node);
        else
            compile_function(node);
        break;
    default:
        emit(OP_PUSH_ABSENT);
        break;
    }
    note_pushed_at(depth);
}

void compile_as(const struct node *node, enum type type)
{
    if (compile_literal(unwrapped(node), type))
        return;
    compile_value(node);
    emit_conversion(node->type, type);
}

void compile_assigned(const struct node *node, enum type type)
{
    if (node->type == TYPE_INTEGER && type == TYPE_REAL)
        pacing_add(COST_ASSIGN_TO_REAL);
    if (is_plain_number(node->type)) {
        compile_as(node, type);
        return;
    }
    compile_value(node);
    emit_action(OP_EVALUATE, to_real_part, 1);
    emit_conversion(TYPE_REAL, type);
}

void compile_branch(const struct node *condition, bool when, code_label label)
{
    const uint16_t depth = compiler.depth;
    condition = unwrapped(condition);
    const uint8_t relation =
        condition->kind == TOKEN_BINARY ? operators[condition->detail].relation : 0;
    if (condition->type == TYPE_INTEGER)
        pacing_add(COST_TEST_INTEGER);
    if (relation && is_plain_number(variant_type(condition)) && !pacing_weighs_operands()) {
        const enum type type = variant_type(condition);
        pacing_add_operation(condition, type);
        compile_with_source(type == TYPE_INTEGER ? OP_JUMP_UNLESS_INTEGER : OP_JUMP_UNLESS_REAL,
                            condition, type);
        emit_cell(
            (union cell){.size = when ? relation ^ (IS_LESS | IS_EQUAL | IS_GREATER) : relation});
        emit_label(label);
    } else {
        compile_value(condition);
        if (condition->type == TYPE_INTEGER)
            pacing_emit_truth();
        else
            emit_action(OP_EVALUATE, to_truth, 1);
        emit_jump(when ? OP_JUMP_IF_TRUE : OP_JUMP_IF_FALSE, label);
    }
    compiler.depth = depth;
}
