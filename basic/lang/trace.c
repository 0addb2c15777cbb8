#include "basic/lang/trace.h"

#include "basic/lang/frame.h"
#include "basic/lang/keyword_index.h"
#include "basic/lang/operand.h"
#include "basic/lang/token.h"

static void report(const struct tracer *tracer, const uint16_t *token)
{
    if (token_kind(token) == TOKEN_SUBSTRING)
        token++;
    const enum token_kind kind = token_kind(token);
    if (kind != TOKEN_VARIABLE && kind != TOKEN_ELEMENT && kind != TOKEN_ARRAY)
        return;
    const struct name *name = name_at(token[1]);
    const struct variable *variable = vm.frame->context->variables;
    while (variable->name != name)
        variable = variable->next;
    if (variable->is_array) {
        tracer->assigned(name, NULL);
        return;
    }

    void **slot = frame_pointer(vm.frame, variable->slot);
    const struct target target = {.address = variable_is_direct(variable) ? slot : *slot,
                                  .type = variable->type};
    struct value value;
    if (target.address) {
        target_fetch(&target, &value);
        tracer->assigned(name, &value);
    }
}

void trace_assignments(const struct tracer *tracer)
{
    const struct context *context = vm.frame->context;
    if (!vm.now.statement || context->is_stale || !current_line()->line)
        return;
    const struct line *line = current_line()->line;
    const bool passed_then = vm.now.statement != current_line()->code;
    unsigned flags = 0;

    const uint16_t *end = &line->tokens[line->size];
    for (const uint16_t *token = line->tokens; token < end; token = token_next(token)) {
        if (token_kind(token) == TOKEN_KEYWORD)
            flags |= keyword_at(token[1])->flags;
        if (token_kind(token) != TOKEN_OPERAND)
            continue;
        const enum operand operand = token_detail(token);
        if (operand == OPERAND_STATEMENT && !passed_then)
            return;
        if (flags & ASSIGNS_ARRAY && token_kind(token + 1) == TOKEN_ARRAY) {
            flags = 0;
            report(tracer, token + 1);
        } else if (operand == OPERAND_STRING_VARIABLE) {
            if (flags & ASSIGNS_STRING)
                report(tracer, token + 1);
            flags = 0;
        } else if (operand_kinds[operand].passing == PASS_TARGET) {
            report(tracer, token + 1);
        }
    }
}
