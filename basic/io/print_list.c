#include "basic/io/print_list.h"

#include "basic/console/console.h"
#include "basic/console/screen.h"
#include "basic/io/console_streams.h"
#include "basic/io/unformatted.h"
#include "basic/lang/statement.h"

static void format_scalar(struct formatter *formatter, const struct value *value,
                          enum separator separator)
{
    switch (value->type) {
    case TYPE_INTEGER:
        formatter_integer(formatter, value->integer, separator);
        break;
    case TYPE_REAL:
        formatter_real(formatter, value->real, separator);
        break;
    case TYPE_COMPLEX:
        formatter_complex(formatter, value->complex.re, value->complex.im, separator);
        break;
    default:
        formatter_string(formatter, value->string.bytes, value->string.length, separator);
    }
}

static void format_array(struct formatter *formatter, const struct array *array,
                         enum separator separator)
{
    if (array->type != TYPE_STRING && !formatter->has_image &&
        unformatted_takes_arrays(formatter->path)) {
        path_write(formatter->path, array->data, array->count * array->element_size);
        return;
    }
    const enum separator between = separator == SEPARATOR_NONE ? SEPARATOR_COMMA : separator;
    for (uint32_t index = 0; index < array->count; index++) {
        const struct target element = array_element(array, index);
        struct value value;
        target_fetch(&element, &value);
        format_scalar(formatter, &value, index + 1 < array->count ? between : separator);
        console_check_break();
    }
}

/* PRINT counts its own columns, but starts from where the print position has been put. */
static void follow_screen(struct path *path)
{
    if (path->stream->ops == &crt_ops && screen_column_was_set())
        path->column = screen_column() - 1;
}

/* Only the CRT has rows to go to. Anything else ignores TABXY. */
static void move_on_screen(struct formatter *formatter, int16_t column, int16_t row,
                           enum separator separator)
{
    struct path *path = formatter->path;
    formatter_note_position(formatter, separator);
    if (path->stream == &display_line_stream)
        raise_error(ERR_TAB_MISPLACED);
    if (path->stream->ops != &crt_ops)
        return;
    if (column < 0 || row < 0)
        raise_error(ERR_BAD_VALUE);
    screen_move_to((unsigned)column, (unsigned)row);
    follow_screen(path);
}

void format_list_item(struct formatter *formatter, const struct value *operands)
{
    const enum separator separator = (enum separator)integer_or(&operands[3], SEPARATOR_NONE);
    if (operands[2].integer == ITEM_TABXY) {
        move_on_screen(formatter, operands[0].integer, operands[1].integer, separator);
    } else if (operands[2].integer == ITEM_TAB) {
        int32_t column = operands[0].integer;
        if (formatter->path->stream == &display_line_stream && column > (int32_t)screen_width())
            column = (int32_t)screen_width();
        formatter_tab(formatter, column, separator);
    } else if (operands[0].type == TYPE_ARRAY) {
        format_array(formatter, operands[0].array, separator);
    } else {
        format_scalar(formatter, &operands[0], separator);
    }
}

static void abandon_list(void *state)
{
    const struct formatter *formatter = state;
    if (formatter->path)
        path_abandon(formatter->path);
}

void print_list_begin(struct path *path)
{
    struct formatter *formatter = statement_begin_uncleared(sizeof *formatter, abandon_list);
    formatter->path = NULL;
    path_begin(path, OUTBOUND);
    formatter_start(formatter, path, STYLE_PRINT);
    follow_screen(path);
}

void print_list_use_image(struct value *operands)
{
    const struct text image = image_operand(operands);
    formatter_use_image(statement_state(), image.bytes, image.length);
}

void print_list_item(struct value *operands)
{
    format_list_item(statement_state(), operands);
}

void print_list_end(struct value *operands)
{
    (void)operands;
    struct formatter *formatter = statement_state();
    formatter_finish(formatter, false);
    path_finish(formatter->path);
    statement_end_clean();
}
