/* Assignment, remarks, and the statements that jump to a line. */
#include "basic/lang/compiler.h"
#include "basic/lang/module.h"
#include "basic/lang/operator.h"

#define ASSIGNMENT "<%numeric_target=%number|%string_target=%string>"

static bool shows_equals_sign(const struct node *value)
{
    if (value->kind == TOKEN_UNARY)
        return shows_equals_sign(value->first);
    return value->kind == TOKEN_BINARY &&
           (value->detail == OPERATOR_EQUAL || shows_equals_sign(value->first) ||
            shows_equals_sign(value->first->next));
}

/* X=Y=Z would be taken for two assignments, so a comparison there needs parentheses. */
static enum error check_assignment(const struct node *statement)
{
    return shows_equals_sign(statement->first->next) ? ERR_MULTIPLE_ASSIGNMENT : ERR_NONE;
}

static void compile_assignment(const struct node *statement)
{
    compile_store(statement->first, statement->first->next);
}

/* A missing line is an error only when the branch is taken. */
void compile_jump(enum op op, const struct node *destination)
{
    const struct code_line *line = resolve_line(destination).line;
    if (line)
        emit_jump(op, line_label(line));
    else
        emit_with(OP_FAIL, ERR_LINE_NOT_FOUND);
}

static void compile_goto(const struct node *statement)
{
    compile_jump(OP_JUMP, statement->first);
}

static void compile_gosub(const struct node *statement)
{
    compile_jump(OP_GOSUB, statement->first);
}

static void compile_return(const struct node *statement)
{
    (void)statement;
    emit(OP_RETURN);
}

static void compile_on(const struct node *statement)
{
    const struct node *is_gosub = statement->first->next;
    uint32_t count = 0;
    for (const struct node *choice = is_gosub->next; choice; choice = choice->next)
        count++;
    compile_operand(statement->first);
    emit_with(is_gosub->detail ? OP_ON_GOSUB : OP_ON_GOTO, count);
    for (const struct node *choice = is_gosub->next; choice; choice = choice->next) {
        const struct code_line *line = resolve_line(choice).line;
        if (line)
            emit_label(line_label(line));
        else
            emit_cell((union cell){.target = NULL});
    }
}

static const struct keyword keywords[] = {
    {ASSIGNMENT, .check = check_assignment, .compile = compile_assignment},
    {"LET " ASSIGNMENT, .check = check_assignment, .compile = compile_assignment},
    {"REM %text", .flags = NOT_AFTER_THEN | IS_REMARK},
    {"GOTO %line", .compile = compile_goto, .flags = PROGRAM_ONLY},
    {"GOSUB %line", .compile = compile_gosub, .flags = PROGRAM_ONLY},
    {"RETURN ", .compile = compile_return, .flags = PROGRAM_ONLY},
    {"ON %integer <GOTO ^0|GOSUB ^1>%line{,%line}", .compile = compile_on, .flags = PROGRAM_ONLY},
};

const struct module branches_module = {KEYWORDS(keywords)};
