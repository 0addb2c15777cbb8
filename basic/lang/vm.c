/* Direct-threaded code: each instruction is the address of its label here. ops.def lists them.
 *
 * `top` is the first free place on the operand stack, and `pc` the cell after the instruction.
 * Every value on the stack has its type set, so keywords can take any operand as it comes.
 */
#include "basic/lang/vm.h"

#include "basic/drivers/cpu.h"
#include "basic/lang/operator.h"
#include "basic/lang/substring.h"
#include "basic/pace/pace.h"
#include "basic/runtime/real.h"
#include "basic/runtime/words.h"

enum {
    BOTH_OPERANDS = 3 /* as a mask for variant_dispatch */
};

static const void *const *instructions;

#define DISPATCH_NEXT() goto *(pc++)->op // NOLINT(bugprone-macro-parentheses): a statement
#define SLOT(type)      (*(type *)(variables + (pc++)->size))

/* One instruction for each enum source, all ending in a statement on the right operand `y`. */
#define FORM(label, type, operand, statement)                                                      \
    label : {                                                                                      \
        const type y = (operand);                                                                  \
        statement;                                                                                 \
        DISPATCH_NEXT();                                                                           \
    }
#define FORMS(name, type, member, constant, statement)                                             \
    FORM(name, type, (--top)->member, statement)                                                   \
    FORM(name##_SLOT, type, SLOT(type), statement)                                                 \
    FORM(name##_VIA, type, *SLOT(type *), statement)                                               \
    FORM(name##_CONSTANT, type, constant, statement)
#define INTEGER_FORMS(name, statement)                                                             \
    FORMS(name, int16_t, integer, (int16_t)(pc++)->number, statement)
#define REAL_FORMS(name, statement) FORMS(name, double, real, take_real(&pc), statement)

static inline int16_t add_integers(int16_t a, int16_t b)
{
    return checked_integer((int32_t)a + b);
}

static inline unsigned integer_outcome(int16_t a, int16_t b)
{
    return a < b ? IS_LESS : a == b ? IS_EQUAL : IS_GREATER;
}

static inline unsigned real_outcome(double a, double b)
{
    /* Numbers that are not negative are ordered as their bits are. */
    if (__builtin_expect((int32_t)(double_high(a) | double_high(b)) >= 0, 1)) {
        if (double_high(a) != double_high(b))
            return double_high(a) < double_high(b) ? IS_LESS : IS_GREATER;
        const uint32_t a_low = (uint32_t)double_bits(a);
        const uint32_t b_low = (uint32_t)double_bits(b);
        return a_low < b_low ? IS_LESS : a_low == b_low ? IS_EQUAL : IS_GREATER;
    }
    return real_less(a, b) ? IS_LESS : real_less(b, a) ? IS_GREATER : IS_EQUAL;
}

static inline double take_real(const union cell **pc)
{
    typedef double __attribute__((may_alias)) real_in_code;
    const double real = *(const real_in_code *)*pc;
    *pc += CELLS_FOR(sizeof real);
    return real;
}

/* `pc` is at a relation and a target. */
static inline const union cell *unless(const union cell *pc, unsigned outcome)
{
    return outcome & pc[0].size ? pc + 2 : pc[1].target;
}

static inline uint16_t offset_in(const struct dimension *dimension, int16_t subscript)
{
    /* A subscript below the lower bound wraps round to beyond any size. */
    const uint16_t offset = (uint16_t)(subscript - dimension->lower);
    if (offset >= dimension->size)
        raise_error(ERR_SUBSCRIPT);
    return offset;
}

/* Takes the subscripts off the stack and returns the element's index in storage order. */
static inline uint32_t pop_index(const struct array *array, struct value **top)
{
    const struct dimension *dimension = array->dimensions;
    if (array->rank == 1)
        return offset_in(dimension, (--*top)->integer);
    const struct value *end = *top;
    const struct value *subscript = array->rank == 2 ? end - 2 : end - array->rank;
    *top = (struct value *)subscript;
    uint32_t index = multiply_words(offset_in(dimension, subscript[0].integer), dimension[1].size) +
                     offset_in(dimension + 1, subscript[1].integer);
    for (subscript += 2, dimension += 2; subscript < end; subscript++, dimension++)
        index = index * dimension->size + offset_in(dimension, subscript->integer);
    return index;
}

/* `pc` is at the slots of an array of one dimension and of its subscript. */
static inline void *element_at(const uint8_t *variables, const union cell *pc, size_t element_size)
{
    const struct array *array = *(struct array *const *)(variables + pc[0].size);
    const int16_t subscript = *(const int16_t *)(variables + pc[1].size);
    return array->data + offset_in(array->dimensions, subscript) * element_size;
}

static inline void set_target(struct value *value, void *address, uint32_t type, bool is_buffer)
{
    value->type = TYPE_TARGET;
    value->target.address = address;
    value->target.type = (uint8_t)type;
    value->target.substring = SUBSTRING_NONE;
    value->target.is_buffer = is_buffer;
}

static inline void *element_address(const struct array *array, uint32_t index)
{
    return array->data + (index <= UINT16_MAX ? multiply_words((uint16_t)index, array->element_size)
                                              : index * array->element_size);
}

/* Makes the top `size` bytes of the stack a list of operands, ended by an absent one. */
static inline struct value *pop_operands(struct value *top, uint32_t size)
{
    top->type = TYPE_NONE;
    return (struct value *)((uint8_t *)top - size);
}

static uint32_t units_in(const struct value *operand, const struct value *end)
{
    uint32_t units = 0;
    for (; operand < end; operand++) {
        if (operand->type == TYPE_STRING)
            units += operand->string.length;
        else if (operand->type == TYPE_ARRAY)
            units += operand->array->count;
        else
            units++;
    }
    return units;
}

static const union cell *chosen_target(const union cell *table, int16_t choice)
{
    if (choice < 1 || choice > table[0].number)
        raise_error(ERR_BAD_VALUE);
    if (!table[choice].target)
        raise_error(ERR_LINE_NOT_FOUND);
    return table[choice].target;
}

static inline bool integer_loop_is_over(const struct loop *loop, int16_t counter)
{
    if (__builtin_expect(loop->step.integer < 0, 0))
        return counter < loop->limit.integer;
    return counter > loop->limit.integer;
}

static inline bool real_loop_is_over(const struct loop *loop, double counter)
{
    return real_outcome(counter, loop->limit.real) == (loop->runs_down ? IS_LESS : IS_GREATER);
}

/* A loop that was jumped into, past its FOR, has a limit and a step of 0. */
static void *counter_of(const struct variable *variable)
{
    void **slot = frame_pointer(vm.frame, variable->slot);
    if (variable_is_direct(variable))
        return slot;
    if (!*slot)
        raise_error(ERR_MISSING_OPTIONAL);
    return *slot;
}

/* With no frame, only publishes the labels. */
__attribute__((noinline)) static enum vm_exit interpret(const struct frame *frame)
{
    static const void *const labels[OP_COUNT] = {
#define OP(name) [OP_##name] = &&name, // NOLINT(bugprone-macro-parentheses): a label
#include "basic/lang/ops.def"
#undef OP
    };
    if (!frame) {
        instructions = labels;
        return VM_ENDED;
    }

    const union cell *pc = frame->pc;
    struct value *top = frame->top;
    uint8_t *variables = frame->variables;
    if (pc->op == &&LINE)
        vm.now.statement = pc++;
    DISPATCH_NEXT();

LINE:
    if (__builtin_expect(cpu_attention, 0)) {
        vm.frame->pc = pc - 1;
        vm.frame->top = vm.frame->stack;
        return VM_AT_LINE;
    }
    vm.now.statement = pc - 1;
    DISPATCH_NEXT();
THEN:
    vm.now.statement = pc - 1;
    DISPATCH_NEXT();
RELEASE:
    if (scratch_used != vm.frame->scratch)
        scratch_release(vm.frame->scratch);
    DISPATCH_NEXT();
PACE:
    if (pace_owed > PACE_QUANTUM)
        pace_settle();
    pace_owed += (pc++)->size;
    DISPATCH_NEXT();
PACE_UNITS:
    pace_owe(pc[0].size, units_in(pop_operands(top, pc[1].size), top));
    pc += 2;
    DISPATCH_NEXT();
PACE_LENGTH:
    pace_owed += multiply_words((uint16_t)(pc++)->size, top[-1].string.length);
    DISPATCH_NEXT();
FAIL:
    raise_error(pc->number);
REQUIRE:
    if (!SLOT(void *))
        raise_error(pc->number);
    pc++;
    DISPATCH_NEXT();
END:
    return VM_ENDED;
FINISH:
    return VM_FINISHED;

PUSH_INTEGER:
    set_integer(top++, (int16_t)(pc++)->number);
    DISPATCH_NEXT();
PUSH_REAL:
    top->type = TYPE_REAL;
    copy_real(&(top++)->real, pc);
    pc += CELLS_FOR(sizeof(double));
    DISPATCH_NEXT();
PUSH_STRING:
    set_string(top++, (struct text){(const uint8_t *)(pc + 2), (uint16_t)pc->size});
    pc = (const union cell *)((const uint8_t *)pc + pc[1].size);
    DISPATCH_NEXT();
PUSH_ABSENT:
    (top++)->type = TYPE_NONE;
    DISPATCH_NEXT();
PUSH_NAME:
    top->type = TYPE_NAME;
    (top++)->name = (pc++)->name;
    DISPATCH_NEXT();
PUSH_VALUE:
    *top++ = *(const struct value *)pc;
    pc += CELLS_FOR(sizeof *top);
    DISPATCH_NEXT();
DUPLICATE:
    top[0] = top[-1];
    top++;
    DISPATCH_NEXT();
DROP:
    top--;
    DISPATCH_NEXT();
SWAP:
    top[0] = top[-1];
    top[-1] = top[-2];
    top[-2] = top[0];
    DISPATCH_NEXT();

LOAD_INTEGER:
    set_integer(top++, SLOT(int16_t));
    DISPATCH_NEXT();
LOAD_INTEGER_VIA:
    set_integer(top++, *SLOT(int16_t *));
    DISPATCH_NEXT();
LOAD_REAL:
    top->type = TYPE_REAL;
    copy_real(&(top++)->real, &SLOT(double));
    DISPATCH_NEXT();
LOAD_REAL_VIA:
    top->type = TYPE_REAL;
    copy_real(&(top++)->real, SLOT(double *));
    DISPATCH_NEXT();
LOAD_STRING:
    set_string(top++, string_text(SLOT(struct string *)));
    DISPATCH_NEXT();
LOAD_ARRAY:
    top->type = TYPE_ARRAY;
    (top++)->array = SLOT(struct array *);
    DISPATCH_NEXT();
LOAD_PATH:
    top->type = TYPE_PATH;
    (top++)->path = SLOT(struct path_variable *);
    DISPATCH_NEXT();
TARGET:
    set_target(top++, variables + pc[0].size, pc[1].size, false);
    pc += 2;
    DISPATCH_NEXT();
TARGET_VIA:
    set_target(top++, *(void **)(variables + pc[0].size), pc[1].size, pc[2].size);
    pc += 3;
    DISPATCH_NEXT();

STORE_INTEGER:
    SLOT(int16_t) = (--top)->integer;
    DISPATCH_NEXT();
STORE_INTEGER_VIA:
    *SLOT(int16_t *) = (--top)->integer;
    DISPATCH_NEXT();
STORE_REAL:
    copy_real(&SLOT(double), &(--top)->real);
    DISPATCH_NEXT();
STORE_REAL_VIA:
    copy_real(SLOT(double *), &(--top)->real);
    DISPATCH_NEXT();

STORE_STRING:
    string_assign(SLOT(struct string *), (--top)->string);
    DISPATCH_NEXT();

TARGET_ELEMENT : {
    const struct array *array = SLOT(struct array *);
    void *element = element_address(array, pop_index(array, &top));
    set_target(top++, element, array->type, false);
    DISPATCH_NEXT();
}
LOAD_INTEGER_ELEMENT : {
    const struct array *array = SLOT(struct array *);
    const int16_t element = ((const int16_t *)array->data)[pop_index(array, &top)];
    set_integer(top++, element);
    DISPATCH_NEXT();
}
LOAD_REAL_ELEMENT : {
    const struct array *array = SLOT(struct array *);
    const double *element = (const double *)array->data + pop_index(array, &top);
    top->type = TYPE_REAL;
    copy_real(&(top++)->real, element);
    DISPATCH_NEXT();
}
LOAD_STRING_ELEMENT : {
    const struct array *array = SLOT(struct array *);
    const struct string *element = element_address(array, pop_index(array, &top));
    set_string(top++, string_text(element));
    DISPATCH_NEXT();
}
STORE_INTEGER_ELEMENT : {
    const struct array *array = SLOT(struct array *);
    const int16_t integer = (--top)->integer;
    ((int16_t *)array->data)[pop_index(array, &top)] = integer;
    DISPATCH_NEXT();
}
STORE_REAL_ELEMENT : {
    const struct array *array = SLOT(struct array *);
    const double *real = &(--top)->real;
    copy_real((double *)array->data + pop_index(array, &top), real);
    DISPATCH_NEXT();
}

LOAD_INTEGER_AT:
    set_integer(top++, *(int16_t *)element_at(variables, pc, sizeof(int16_t)));
    pc += 2;
    DISPATCH_NEXT();
LOAD_REAL_AT:
    top->type = TYPE_REAL;
    copy_real(&(top++)->real, element_at(variables, pc, sizeof(double)));
    pc += 2;
    DISPATCH_NEXT();
STORE_INTEGER_AT:
    *(int16_t *)element_at(variables, pc, sizeof(int16_t)) = (--top)->integer;
    pc += 2;
    DISPATCH_NEXT();
STORE_REAL_AT:
    copy_real(element_at(variables, pc, sizeof(double)), &(--top)->real);
    pc += 2;
    DISPATCH_NEXT();

ACCUMULATE : {
    double *sum = &SLOT(double);
    *sum = real_add(*sum, (--top)->real);
    DISPATCH_NEXT();
}

SUBSTRING_SPAN:
    top -= 2;
    substring_cut(&top[-1].string, top[0].integer, top[1].integer);
    DISPATCH_NEXT();
SUBSTRING_LENGTH:
    top -= 2;
    substring_cut(&top[-1].string, top[0].integer, top[0].integer + top[1].integer - 1);
    DISPATCH_NEXT();
SUBSTRING_TAIL:
    top--;
    substring_cut(&top[-1].string, top[0].integer, top[-1].string.length);
    DISPATCH_NEXT();
INTEGER_TO_REAL:
    set_real(&top[-1], real_from_integer(top[-1].integer));
    DISPATCH_NEXT();
REAL_TO_INTEGER:
    set_integer(&top[-1], real_to_integer(top[-1].real));
    DISPATCH_NEXT();

    INTEGER_FORMS(ADD_INTEGER, top[-1].integer = add_integers(top[-1].integer, y))
    INTEGER_FORMS(SUBTRACT_INTEGER, top[-1].integer = checked_integer((int32_t)top[-1].integer - y))
    INTEGER_FORMS(MULTIPLY_INTEGER, top[-1].integer = checked_integer((int32_t)top[-1].integer * y))
    INTEGER_FORMS(DIV_INTEGER, top[-1].integer = integer_div(top[-1].integer, y))
    INTEGER_FORMS(MOD_INTEGER, top[-1].integer = integer_mod(top[-1].integer, y))
    REAL_FORMS(ADD_REAL, top[-1].real = real_add(top[-1].real, y))
    REAL_FORMS(SUBTRACT_REAL, top[-1].real = real_subtract(top[-1].real, y))
    REAL_FORMS(MULTIPLY_REAL, top[-1].real = real_multiply(top[-1].real, y))
    REAL_FORMS(DIVIDE_REAL, top[-1].real = real_divide(top[-1].real, y))
    INTEGER_FORMS(JUMP_UNLESS_INTEGER, pc = unless(pc, integer_outcome((--top)->integer, y)))
    REAL_FORMS(JUMP_UNLESS_REAL, pc = unless(pc, real_outcome((--top)->real, y)))

COMPARE_INTEGER:
    top--;
    set_truth(&top[-1], integer_outcome(top[-1].integer, top->integer) & (pc++)->size);
    DISPATCH_NEXT();
COMPARE_REAL:
    top--;
    set_truth(&top[-1], real_outcome(top[-1].real, top->real) & (pc++)->size);
    DISPATCH_NEXT();

PERFORM:
    top = pop_operands(top, pc[1].size);
    pc[0].action(top);
    pc += 2;
    DISPATCH_NEXT();
INSPECT:
    pc[0].action(pop_operands(top, pc[1].size));
    pc += 2;
    DISPATCH_NEXT();
EVALUATE:
    top = pop_operands(top, pc[1].size);
    pc[0].action(top++);
    pc += 2;
    DISPATCH_NEXT();
MAP:
    top->type = TYPE_NONE;
    (pc++)->action(top - 1);
    DISPATCH_NEXT();
DISPATCH:
    top = pop_operands(top, pc[1].size);
    /* Mostly both operands come from functions, and are REAL. */
    if (pc[2].size == BOTH_OPERANDS && top[0].type == TYPE_REAL && top[1].type == TYPE_REAL &&
        pc[0].variants[TYPE_REAL].action)
        pc[0].variants[TYPE_REAL].action(top++);
    else
        variant_dispatch(pc[0].variants, top++, pc[2].size);
    pc += 3;
    DISPATCH_NEXT();
TRANSFER:
    vm.frame->top = pop_operands(top, pc[1].size);
    vm.frame->pc = pc + 2;
    pc[0].action(vm.frame->top);
    pc = vm.frame->pc;
    top = vm.frame->top;
    variables = vm.frame->variables;
    DISPATCH_NEXT();

JUMP:
    pc = pc->target;
    DISPATCH_NEXT();
JUMP_IF_FALSE:
    pc = (--top)->integer ? pc + 1 : pc->target;
    DISPATCH_NEXT();
JUMP_IF_TRUE:
    pc = (--top)->integer ? pc->target : pc + 1;
    DISPATCH_NEXT();
GOSUB:
    gosub_push(pc + 1, pc + 1, KEEP_PRIORITY);
    pc = pc->target;
    DISPATCH_NEXT();
RETURN:
    pc = gosub_pop(false);
    DISPATCH_NEXT();
ON_GOTO:
    pc = chosen_target(pc, (--top)->integer);
    DISPATCH_NEXT();
ON_GOSUB : {
    const union cell *after = pc + 1 + pc->size;
    pc = chosen_target(pc, (--top)->integer);
    gosub_push(after, after, KEEP_PRIORITY);
    DISPATCH_NEXT();
}

FOR_INTEGER : {
    struct loop *loop = &SLOT(struct loop);
    top -= 4;
    loop->counter = top[0].target.address;
    loop->limit.integer = top[2].integer;
    loop->step.integer = top[3].integer;
    *(int16_t *)loop->counter = top[1].integer;
    pc = integer_loop_is_over(loop, top[1].integer) ? pc->target : pc + 1;
    DISPATCH_NEXT();
}
FOR_REAL : {
    struct loop *loop = &SLOT(struct loop);
    top -= 4;
    loop->counter = top[0].target.address;
    copy_real(&loop->limit.real, &top[2].real);
    copy_real(&loop->step.real, &top[3].real);
    copy_real(loop->counter, &top[1].real);
    loop->runs_down = real_is_negative(loop->step.real);
    pc = real_loop_is_over(loop, top[1].real) ? pc->target : pc + 1;
    DISPATCH_NEXT();
}
NEXT_INTEGER : {
    const struct loop *loop = &SLOT(struct loop);
    int16_t *counter = loop->counter ? loop->counter : counter_of(pc[1].variable);
    *counter = add_integers(*counter, loop->step.integer);
    if (__builtin_expect(integer_loop_is_over(loop, *counter), 0)) {
        pc += 2;
        DISPATCH_NEXT();
    }
    pc = pc->target;
    DISPATCH_NEXT();
}
COUNT_UP : {
    int16_t *counter = (int16_t *)(variables + pc[2].size);
    const struct loop *loop = (const struct loop *)(variables + pc[0].size);
    if (__builtin_expect(*counter < loop->limit.integer, 1)) {
        ++*counter;
        pc = pc[1].target;
        DISPATCH_NEXT();
    }
    *counter = add_integers(*counter, loop->step.integer);
    pc += 3;
    DISPATCH_NEXT();
}
NEXT_REAL : {
    const struct loop *loop = &SLOT(struct loop);
    double *counter = loop->counter ? loop->counter : counter_of(pc[1].variable);
    *counter = real_add(*counter, loop->step.real);
    pc = real_loop_is_over(loop, *counter) ? pc + 2 : pc->target;
    DISPATCH_NEXT();
}
}

void vm_init(void)
{
    interpret(NULL);
}

const void *vm_instruction(enum op op)
{
    return instructions[op];
}

bool vm_is_at_line(void)
{
    return vm.frame->pc->op == instructions[OP_LINE];
}

enum vm_exit vm_run(void)
{
    return interpret(vm.frame);
}
