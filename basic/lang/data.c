/* DATA, READ and RESTORE. Each frame has its own place in its context's DATA lines. */
#include "basic/lang/frame.h"
#include "basic/lang/module.h"
#include "basic/pace/pace.h"
#include "basic/runtime/decimal.h"

struct item {
    struct text text;
    bool is_quoted;
    uint16_t end; /* the offset of the comma after it, or the length of the list */
};

static struct frame *reading_frame(void)
{
    struct frame *frame = program_frame();
    if (!frame || frame->context->is_stale)
        raise_error(ERR_OUT_OF_DATA);
    return frame;
}

static struct item item_at(struct text list, uint16_t start)
{
    bool in_quotes = false;
    uint16_t end = start;
    for (; end < list.length && (in_quotes || list.bytes[end] != ','); end++)
        in_quotes ^= list.bytes[end] == '"';
    const struct text text = text_trim(text_slice(list, start, end - start));
    return (struct item){text, text.length && text.bytes[0] == '"', end};
}

static void read_string(const struct target *target, struct item item)
{
    uint8_t bytes[SOURCE_MAX];
    struct builder unquoted = BUILDER(bytes);
    const uint16_t margin = item.is_quoted;
    for (uint16_t i = margin; i + margin < item.text.length; i++) {
        const uint8_t c = item.text.bytes[i];
        if (c == '"' && (!item.is_quoted || item.text.bytes[++i] != '"'))
            raise_error(item.is_quoted ? ERR_OPEN_QUOTE : ERR_STRAY_QUOTE);
        build_byte(&unquoted, c);
    }
    target_assign_text(target, built_text(&unquoted));
}

static double number_in(struct item item)
{
    struct decimal_scan scan;
    pace_charge(COST_READ_CHARACTER, item.text.length);
    if (decimal_scan((const char *)item.text.bytes, item.text.length, &scan) != DECIMAL_OK ||
        scan.length != item.text.length)
        raise_error(ERR_BAD_NUMBER);
    return scan.value;
}

static struct item peek_item(const struct frame *frame)
{
    const struct context *context = frame->context;
    if (frame->data.line == context->line_count)
        raise_error(ERR_OUT_OF_DATA);
    return item_at(line_verbatim(context->lines[frame->data.line].line), frame->data.offset);
}

/* Only once the item has been assigned, so that a failed READ meets it again. */
static void pass_item(struct frame *frame, struct item item)
{
    const struct code_line *line = &frame->context->lines[frame->data.line];
    frame->data.offset = item.end + 1;
    /* A comma at the end of a line starts no item. */
    if (frame->data.offset >= line_verbatim(line->line).length) {
        frame->data.line = line[1].next_data;
        frame->data.offset = 0;
    }
}

static void read_one(struct frame *frame, const struct target *target)
{
    struct item item = peek_item(frame);
    if (target->type == TYPE_STRING) {
        read_string(target, item);
    } else if (target->type == TYPE_COMPLEX) {
        const double re = number_in(item);
        pass_item(frame, item);
        item = peek_item(frame);
        *(struct complex *)target->address = (struct complex){re, number_in(item)};
    } else {
        target_assign_real(target, number_in(item));
    }
    pass_item(frame, item);
}

static void read_item(struct value *operands)
{
    struct frame *frame = reading_frame();
    for (uint32_t i = 0; i < target_count(operands); i++) {
        const struct target target = target_at(operands, i);
        read_one(frame, &target);
    }
}

static void restore(struct value *operands)
{
    struct frame *frame = reading_frame();
    const struct code_line *line = is_given(operands) ? operands->line.line : frame->context->lines;
    if (!line)
        raise_error(ERR_LINE_NOT_FOUND);
    frame->data.line = line->next_data;
    frame->data.offset = 0;
}

static const struct keyword keywords[] = {
    {"DATA %text", .flags = PROGRAM_ONLY | NOT_AFTER_THEN | IS_DATA},
    {"IMAGE %text", .flags = PROGRAM_ONLY | NOT_AFTER_THEN | IS_IMAGE},
    {"READ %input@0{,%input@0}", STEPS(read_item)},
    {"RESTORE [%line]", .action = restore, .flags = PROGRAM_ONLY},
};

const struct module data_module = {KEYWORDS(keywords)};
