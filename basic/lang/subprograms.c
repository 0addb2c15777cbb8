/* Contexts: their first and last lines, calls, returns, and DELSUB. */
#include "basic/lang/declaration.h"
#include "basic/lang/handlers.h"
#include "basic/lang/prerun.h"
#include "basic/lang/program.h"
#include "basic/lang/run.h"
#include "basic/runtime/real.h"

static bool is_buffer(const struct value *argument)
{
    if (argument->type == TYPE_ARRAY)
        return argument->array->is_buffer;
    return argument->type == TYPE_TARGET && argument->target.is_buffer;
}

static void require(bool suits)
{
    if (!suits)
        raise_error(ERR_ARGUMENT_TYPE);
}

/* What the formal parameter points to. A number passed by value stays where it is, on the caller's
 * stack; a string becomes a variable with no room to spare. */
static __attribute__((noinline)) void *bind(const struct variable *formal, struct value *argument)
{
    if (formal->is_buffer)
        require(is_buffer(argument));
    if (formal->is_array) {
        require(argument->type == TYPE_ARRAY && argument->array->type == formal->type &&
                (formal->rank == 0 || formal->rank == argument->array->rank));
        return argument->array;
    }
    if (argument->type == TYPE_TARGET) {
        require(argument->target.type == formal->type);
        return argument->target.address;
    }
    if (argument->type != formal->type) {
        require(is_numeric(argument->type) && is_numeric(formal->type));
        value_convert(argument, formal->type);
    }
    if (argument->type < TYPE_STRING)
        return &argument->complex; /* where each kind of number starts */
    if (argument->type == TYPE_PATH)
        return argument->path;
    const uint16_t capacity = argument->string.length > 0 ? argument->string.length : 1;
    struct string *copy = scratch_allocate(string_size(capacity));
    copy->capacity = capacity;
    string_assign(copy, argument->string);
    return copy;
}

static double *widened(struct value *argument)
{
    set_real(argument, real_from_integer(argument->integer));
    return &argument->real;
}

void call_subprogram(struct value *operands)
{
    struct context *context = operands[0].name->subprogram;
    if (!context)
        raise_error(ERR_NO_SUBPROGRAM);
    uint16_t count = 0;
    for (const struct value *argument = &operands[1]; is_given(argument); argument++)
        count++;
    if (count < context->required_count || count > context->parameter_count)
        raise_error(ERR_ARGUMENT_COUNT);

    struct frame *frame = frame_prepare(context);
    void **slot = frame_pointer(frame, 0);
    for (const struct variable *formal = context->variables; is_given(++operands);
         formal = formal->next) {
        /* The commonest: a number of the right type, by reference or by value. */
        if (operands->type == TYPE_TARGET && operands->target.type == formal->plain_type)
            *slot++ = operands->target.address;
        else if (operands->type == formal->plain_type)
            *slot++ = &operands->complex;
        else if (operands->type == TYPE_INTEGER && formal->plain_type == TYPE_REAL)
            *slot++ = widened(operands);
        else
            *slot++ = bind(formal, operands);
    }
    frame_push(frame, count);
}

static const struct name *subprogram_named(struct text spelling)
{
    const struct name *name = name_find(spelling);
    return name && program_find_subprogram(name) < program_size() ? name : NULL;
}

static void call_by_name(struct value *operands)
{
    const struct name *name = name_find(operands->string);
    if (!name || name_is_function(name))
        raise_error(ERR_NO_SUBPROGRAM);
    *operands = (struct value){.type = TYPE_NAME, .name = name};
    call_subprogram(operands);
}

static void in_memory(struct value *operands)
{
    set_truth(operands, subprogram_named(operands->string));
}

static void close_paths(void)
{
    if (vm.frame->context->holds_resources)
        frame_close_paths();
}

static void subexit(struct value *operands)
{
    const union cell *after_error = operands->integer ? vm.frame->after_error : NULL;
    close_paths();
    frame_pop();
    if (after_error)
        vm.frame->pc = after_error;
}

static void return_value(struct value *result)
{
    if (result->type == TYPE_STRING)
        set_copied_string(result, result->string);
    else if (result->type == TYPE_INTEGER)
        set_real(result, real_from_integer(result->integer));
    close_paths();
    *vm.frame->caller->top++ = *result;
    frame_pop();
}

static void npar(struct value *result)
{
    const struct frame *frame = program_frame();
    set_integer(result, (int16_t)(frame ? frame->argument_count : 0));
}

static enum error check_header(const struct node *statement)
{
    struct declaration formal = declarations_from(statement->first->next, TYPE_REAL);
    while (declaration_next(&formal)) {
        struct declaration later = formal;
        while (declaration_next(&later)) {
            if (later.name == formal.name)
                return ERR_DUPLICATE_PARAMETER;
        }
    }
    return formal.optional_words > 1 ? ERR_OPTIONAL_TWICE : ERR_NONE;
}

static void declare_header(const struct node *statement)
{
    struct declaration formal = declarations_from(statement->first->next, TYPE_REAL);
    while (declaration_next(&formal)) {
        declaration_apply(&formal, STORAGE_PARAMETER);
        compiler.context->parameter_count++;
        compiler.context->required_count += !formal.is_optional;
    }
}

/* The constant in a footer's pattern says which kind of context it ends. */
enum context_kind {
    CONTEXT_SUB,
    CONTEXT_FUNCTION,
    CONTEXT_MAIN
};

static enum context_kind context_kind(void)
{
    const struct name *name = compiler.context->name;
    return !name ? CONTEXT_MAIN : name_is_function(name) ? CONTEXT_FUNCTION : CONTEXT_SUB;
}

static void declare_footer(const struct node *statement)
{
    if (statement->first->detail != context_kind())
        raise_error(ERR_CONTEXT_END);
    compiler.has_ended = true;
}

static void compile_call(const struct node *statement)
{
    pacing_add(COST_CALL);
    compile_transfer(statement);
}

static void compile_subexit(const struct node *statement)
{
    if (context_kind() != CONTEXT_SUB)
        raise_error(ERR_CONTEXT_END);
    compile_transfer(statement);
}

static void refuse_result(struct value *operands)
{
    raise_error(operands->type == TYPE_STRING ? ERR_NUMBER_NEEDED : ERR_STRING_NEEDED);
}

static void compile_return(const struct node *statement)
{
    if (context_kind() != CONTEXT_FUNCTION)
        raise_error(ERR_BAD_RETURN);
    if (node_is_string(statement->first) == name_is_string(compiler.context->name)) {
        compile_transfer(statement);
        return;
    }
    /* An error only if the line is reached. */
    compile_value(statement->first);
    emit_action(OP_PERFORM, refuse_result, 1);
}

static void end_program(struct value *operands)
{
    (void)operands;
    frame_close_paths();
    run_stop();
}

static void compile_footer(const struct node *statement)
{
    blocks_finish();
    if (node_keyword(statement)->action)
        compile_transfer(statement);
    else
        emit_with(OP_FAIL, ERR_CONTEXT_END);
}

static bool is_in_use(const struct line *header)
{
    const struct context *context = prerun_context_of(header);
    for (const struct frame *frame = vm.frame; frame && context; frame = frame->caller) {
        if (frame->context == context)
            return true;
    }
    return context && context->name->subprogram == context && events_refer_to(context->name);
}

static void delete_subprogram(struct value *operands)
{
    const size_t header = program_find_subprogram(operands[0].name);
    if (header == program_size())
        raise_error(ERR_DELSUB);
    /* TO END works back from the last, so what it cannot delete leaves no gap. */
    for (size_t next = SIZE_MAX; next != header;) {
        next = is_given(&operands[1]) ? program_context_start(program_size()) : header;
        if (is_in_use(program_line(next)))
            raise_error(ERR_DELSUB);
        program_remove_subprogram(next);
    }
}

#define FORMAL                                                                                     \
    OPTIONAL_WORD "<" TYPE_WORD "%new_number[" ANY_BOUNDS BUFFER_WORD "]"                          \
                  "|%new_string" ANY_BOUNDS "|%new_string" BUFFER_WORD "|%new_path>"
#define FORMALS   "[(" FORMAL "{," FORMAL "})]"
#define ARGUMENTS "(%argument{,%argument})"

#define HEADER                                                                                     \
    .check = check_header, .declare = declare_header, .flags = PROGRAM_ONLY | NOT_AFTER_THEN,      \
    .structure = STRUCTURE_HEADER
#define FOOTER                                                                                     \
    .declare = declare_footer, .compile = compile_footer, .flags = PROGRAM_ONLY | NOT_AFTER_THEN,  \
    .structure = STRUCTURE_FOOTER
#define CALLS(function) .action = (function), .compile = compile_call

static const struct keyword keywords[] = {
    {"SUB %new_sub" FORMALS, HEADER},
    {"DEF %new_function" FORMALS, HEADER},
    {"SUBEND^0", FOOTER, .action = subexit},
    {"FNEND^1", FOOTER},
    {"END^2", FOOTER, .action = end_program},
    {"SUBEXIT^0", .action = subexit, .compile = compile_subexit, .flags = PROGRAM_ONLY},
    {"ERROR SUBEXIT^1", .action = subexit, .compile = compile_subexit, .flags = PROGRAM_ONLY},
    {"RETURN %value", .action = return_value, .compile = compile_return, .flags = PROGRAM_ONLY},
    {"CALL %subprogram[" ARGUMENTS "]", CALLS(call_subprogram)},
    {"%subprogram[" ARGUMENTS "]", CALLS(call_subprogram), .flags = PROGRAM_ONLY | NOT_AFTER_THEN},
    {"CALL %string[ WITH " ARGUMENTS "]", CALLS(call_by_name)},
    {"DELSUB %context{,@0%context}[ TO END^1]@0", STEPS(delete_subprogram)},
    {"NPAR", .action = npar, .result = TYPE_INTEGER},
    {"INMEM(%string)", .action = in_memory, .result = TYPE_INTEGER},
};

const struct module subprograms_module = {KEYWORDS(keywords)};
