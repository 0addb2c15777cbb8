/* The two passes over a context's lines, and statements that need no hook of their own. */
#include "basic/lang/common.h"
#include "basic/lang/compiler.h"
#include "basic/lang/frame.h"
#include "basic/lang/keyword_index.h"
#include "basic/lang/program.h"
#include "basic/runtime/heap.h"

enum {
    /* Room on the operand stack for the absent operand that ends a list, and for OP_SWAP. */
    STACK_MARGIN = 1
};

struct compiler compiler;
static uint16_t line_number;

uint16_t compile_line_number(void)
{
    return line_number;
}

struct line_reference resolve_line(const struct node *node)
{
    struct line_reference reference = {.number = node->token[1]};
    if (node->kind == TOKEN_LABEL) {
        reference.label = node_name(node);
        if (!compiler.is_typed) {
            reference.line = reference.label->labelled;
            reference.number = reference.line ? reference.line->number : 0;
            return reference;
        }
        const size_t index = program_find_label(compiler.typed_at, reference.label);
        reference.number = index < program_size() ? program_line(index)->number : 0;
    }
    if (compiler.context && reference.number) {
        const struct code_line *line = context_seek(compiler.context, reference.number);
        reference.line = line->number == reference.number ? line : NULL;
    }
    return reference;
}

code_label line_label(const struct code_line *line)
{
    return (code_label)(line - compiler.context->lines);
}

unsigned compile_operands(const struct node *statement)
{
    unsigned count = 0;
    for (const struct node *child = statement->first; child; child = child->next) {
        if (child->kind == TOKEN_STEP) {
            emit_action(OP_PERFORM, node_keyword(statement)->steps[child->detail], count);
            compiler.depth = 0;
            count = 0;
        } else {
            compile_operand(child);
            count++;
        }
    }
    return count;
}

void compile_transfer(const struct node *statement)
{
    emit_action(OP_TRANSFER, node_keyword(statement)->action, compile_operands(statement));
}

static bool makes_strings(const struct node *node)
{
    if (node->calls_function ||
        (node->type == TYPE_STRING && (node->kind == TOKEN_BINARY || node->kind == TOKEN_KEYWORD)))
        return true;
    for (const struct node *child = node->first; child; child = child->next) {
        if (child->operand != OPERAND_STATEMENT && makes_strings(child))
            return true;
    }
    return false;
}

void compile_statement(const struct node *statement)
{
    const struct keyword *keyword = node_keyword(statement);
    compiler.depth = 0;
    pacing_add_keyword(keyword);
    if (keyword->action || keyword->steps || makes_strings(statement))
        emit(OP_RELEASE);
    if (keyword->compile) {
        keyword->compile(statement);
    } else if (keyword->action || keyword->steps) {
        const unsigned count = compile_operands(statement);
        pacing_emit_keyword_units(keyword, count);
        if (keyword->action)
            emit_action(OP_PERFORM, keyword->action, count);
    }
}

static void compile_line(const struct line *line)
{
    pacing_open();
    pacing_add(COST_LINE);
    if (line_keyword(line)) {
        struct node *statement = tree_build(line->tokens);
        resolve(statement);
        compile_statement(statement);
    }
}

static void declare_line(struct code_line *code_line)
{
    const struct line *line = code_line->line;
    if (line->label) {
        struct name *label = name_at(line->label);
        if (label->labelled)
            raise_error(ERR_DUPLICATE_LABEL);
        label->labelled = code_line;
    }
    if (compiler.has_ended && !line_is_remark(line))
        raise_error(ERR_CONTEXT_END);
    const struct keyword *keyword = line_keyword(line);
    if (keyword && keyword->declare)
        keyword->declare(tree_build(line->tokens));
}

static void fill_line_table(struct context *context, size_t first, uint16_t count)
{
    context->lines = heap_allocate_zeroed((count + 1U) * sizeof *context->lines);
    context->line_count = count;
    uint16_t next_data = context->lines[count].next_data = count;
    for (uint16_t i = count; i-- > 0;) {
        const struct line *line = program_line(first + i);
        const struct keyword *keyword = line_keyword(line);
        if (keyword && keyword->flags & IS_DATA && line_verbatim(line).length)
            next_data = i;
        context->lines[i] = (struct code_line){NULL, line, line->number, next_data};
    }
}

static void compile_passes(void *data)
{
    struct context *context = data;
    for (uint16_t i = 0; i < context->line_count; i++) {
        line_number = context->lines[i].number;
        declare_line(&context->lines[i]);
    }
    if (!compiler.has_ended && context->line_count)
        raise_error(ERR_CONTEXT_END);
    common_bind_context(&line_number);

    emit_begin(context->line_count);
    blocks_begin();
    for (uint16_t i = 0; i < context->line_count; i++) {
        compiler.line_index = i;
        line_number = context->lines[i].number;
        label_place(i);
        emit(OP_LINE);
        compile_line(context->lines[i].line);
    }
    label_place(context->line_count);
    emit(OP_LINE);
    emit(OP_END);
    symbols_finish();
    context->stack_depth = compiler.max_depth + STACK_MARGIN;
    context->code = emit_finish(context->lines, context->line_count);
}

void compile_context(struct context *context, size_t first, size_t end)
{
    compiler = (struct compiler){.context = context, .variables_end = &context->variables};
    line_number = 0;
    fill_line_table(context, first, (uint16_t)(end - first));
    common_begin_context();
    const enum error error = error_catch(compile_passes, context);

    emit_discard();
    symbols_bind(context, false);
    for (uint16_t i = 0; i < context->line_count; i++) {
        if (context->lines[i].line->label)
            name_at(context->lines[i].line->label)->labelled = NULL;
    }
    if (error != ERR_NONE)
        raise_error(error);
}

static void compile_typed(void *line)
{
    emit_begin(0);
    compile_line(*(const struct line **)line);
    emit(OP_FINISH);
    frame_push_typed(emit_finish(NULL, 0), compiler.max_depth + STACK_MARGIN);
}

void compile_command(const struct line *line, struct context *context, size_t typed_at)
{
    compiler = (struct compiler){.context = context, .is_typed = true, .typed_at = typed_at};
    if (context)
        symbols_bind(context, true);
    const enum error error = error_catch(compile_typed, &line);
    emit_discard();
    if (context)
        symbols_bind(context, false);
    if (error != ERR_NONE)
        raise_error(error);
}
