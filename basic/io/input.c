/* INPUT and LINPUT. A reply that will not do is refused with a message and asked for again; it
 * never reaches ON ERROR. */
#include "basic/console/console.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/hostcard.h"
#include "basic/lang/module.h"
#include "basic/lang/run.h"
#include "basic/lang/statement.h"
#include "basic/runtime/decimal.h"

struct input {
    struct reply reply;
    size_t position;
    bool has_more;   /* a comma followed the last answer */
    bool keeps_rest; /* an empty answer ended the line, so the remaining variables stay as they are
                      */
};

#define DEFAULT_PROMPT TEXT("?")

static struct text prompt_from(const struct value *operand)
{
    return is_given(operand) ? operand->string : DEFAULT_PROMPT;
}

static void ask(struct reply *reply, struct text prompt)
{
    disp_write((const char *)prompt.bytes, prompt.length);
    console_read_reply(reply);
    disp_clear();
}

/* Runs an assignment, and says whether it was accepted. */
static bool attempt(void (*assign)(void *data), void *data)
{
    const enum error error = error_catch(assign, data);
    if (error == ERR_NONE)
        return true;
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder message = BUILDER(bytes);
    error_describe(&message, error, 0);
    console_beep();
    message_show((const char *)bytes, message.length);
    if (hostcard_settings().batch)
        hostcard_diagnostic((const char *)bytes, message.length);
    return false;
}

static bool at_end(const struct input *input)
{
    return input->position == input->reply.length;
}

static bool next_is(const struct input *input, char character)
{
    return !at_end(input) && input->reply.text[input->position] == character;
}

static void skip_blanks(struct input *input)
{
    while (next_is(input, ' '))
        input->position++;
}

/* Doubled quotes are made single in place. */
static struct text take_quoted(struct input *input)
{
    char *const start = &input->reply.text[++input->position];
    uint16_t length = 0;
    for (;;) {
        if (at_end(input))
            raise_error(ERR_OPEN_QUOTE);
        if (next_is(input, '"')) {
            input->position++;
            if (!next_is(input, '"'))
                break;
        }
        start[length++] = input->reply.text[input->position++];
    }
    skip_blanks(input);
    if (!at_end(input) && !next_is(input, ','))
        raise_error(ERR_STRAY_QUOTE);
    return (struct text){(const uint8_t *)start, length};
}

static struct text take_unquoted(struct input *input)
{
    const size_t start = input->position;
    for (; !at_end(input) && !next_is(input, ','); input->position++)
        if (next_is(input, '"'))
            raise_error(ERR_STRAY_QUOTE);
    return text_trim((struct text){(const uint8_t *)&input->reply.text[start],
                                   (uint16_t)(input->position - start)});
}

static double number_in(struct text answer)
{
    struct decimal_scan scan;
    if (decimal_scan((const char *)answer.bytes, answer.length, &scan) != DECIMAL_OK ||
        scan.length != answer.length)
        raise_error(ERR_BAD_NUMBER);
    return scan.value;
}

static void take_answer(void *data)
{
    const struct target *target = data;
    struct input *input = statement_state();
    input->has_more = false;
    skip_blanks(input);
    if (at_end(input)) {
        input->keeps_rest = true;
        return;
    }
    if (!next_is(input, ',')) {
        if (target->type != TYPE_STRING)
            target_assign_real(target, number_in(take_unquoted(input)));
        else
            target_assign_text(target,
                               next_is(input, '"') ? take_quoted(input) : take_unquoted(input));
    }
    input->has_more = next_is(input, ',');
    input->position += input->has_more;
}

static void input_one(struct input *input, struct target target, struct text prompt)
{
    if (input->keeps_rest)
        return;
    do {
        if (!input->has_more) {
            ask(&input->reply, prompt);
            input->position = 0;
        }
    } while (!attempt(take_answer, &target));
}

static void begin_input(struct value *operands)
{
    (void)operands;
    statement_begin(sizeof(struct input), NULL);
}

/* The halves of a COMPLEX are two answers. */
static struct target complex_part(const struct target *target, bool imaginary)
{
    struct complex *number = target->address;
    return (struct target){.address = imaginary ? &number->im : &number->re, .type = TYPE_REAL};
}

static void input_item(struct value *operands)
{
    struct input *input = statement_state();
    struct text prompt = prompt_from(operands);
    const uint32_t count = target_count(&operands[1]);
    for (uint32_t index = 0; index < count; index++) {
        const struct target target = target_at(&operands[1], index);
        if (target.type == TYPE_COMPLEX) {
            input_one(input, complex_part(&target, false), prompt);
            input_one(input, complex_part(&target, true), DEFAULT_PROMPT);
        } else {
            input_one(input, target, prompt);
        }
        prompt = DEFAULT_PROMPT;
    }
}

static void end_input(struct value *operands)
{
    (void)operands;
    statement_end();
}

struct line_input {
    const struct target *target;
    struct reply reply;
};

static void take_line(void *data)
{
    const struct line_input *line = data;
    target_assign_text(line->target, (struct text){(const uint8_t *)line->reply.text,
                                                   (uint16_t)line->reply.length});
}

static void line_input(struct value *operands)
{
    struct line_input line = {.target = &operands[1].target};
    do
        ask(&line.reply, prompt_from(operands));
    while (!attempt(take_line, &line));
}

static const struct keyword keywords[] = {
    {"INPUT @0[%literal,]%input@1{,[%literal,]%input@1}", .action = end_input,
     STEPS(begin_input, input_item), .flags = PROGRAM_ONLY},
    {"LINPUT [%literal,]%string_target", .action = line_input, .flags = PROGRAM_ONLY},
};

const struct module input_module = {KEYWORDS(keywords)};
