/* PRINT in its four forms, and PUT #. */
#include "basic/hp94/activation.h"
#include "basic/hp94/channel.h"
#include "basic/hp94/format.h"
#include "basic/hp94/lcd.h"

/* The operands of PRINT. */
enum {
    PRINT_CHANNEL,
    PRINT_FORMAT,
    PRINT_ITEMS
};

static void put_item(struct channel *channel, struct text text)
{
    channel_write(channel, text);
    if (channel->number == CHANNEL_SERIAL && channel->settings.terminator != 0)
        channel_write(channel, (struct text){&channel->settings.terminator, 1});
}

static void spaces(const struct term *call, struct builder *out)
{
    const int count =
        integer_within(call->operands[0], -STRING_CAPACITY, STRING_CAPACITY, 0, FAULT_ARGUMENT);
    for (int left = count < 0 ? -count : count; left > 0; left--)
        build_byte(out, count < 0 ? LCD_BACKSPACE : ' ');
}

static unsigned coordinate(const struct term *term)
{
    const int16_t value = integer_of(term);
    return value > 0 ? (unsigned)value : 0;
}

static void tab(const struct term *call)
{
    lcd_move(coordinate(call->operands[0]) % LCD_COLUMNS, lcd_row());
}

static void move_cursor(const struct term *call)
{
    const unsigned column = coordinate(call->operands[0]);
    const unsigned row = coordinate(call->operands[1]);
    if (column < LCD_COLUMNS && row < LCD_ROWS)
        lcd_move(column, row);
}

static void home(const struct term *call)
{
    (void)call;
    lcd_print(TEXT("\f"));
}

static bool is_control(const struct term *item)
{
    return item->kind == TERM_WORD && (item->word->flags & WORD_PRINT_ITEM);
}

/* Returns the field for the next item. The format starts again when it has run out. */
static const struct field *put_formatted(struct builder *out, const struct field *first,
                                         const struct field *field, const struct term *item)
{
    struct datum datum;

    fault_unless(first->next, FAULT_TYPE);
    datum_of(item, &datum);
    if (!field->next) {
        build_text(out, field->literal);
        field = first;
    }
    build_text(out, field->literal);
    if (item->is_string)
        field_put_string(out, field, string_text(&datum.string));
    else
        field_put_number(out, field, datum.number);
    return field->next;
}

static void put_plain(struct builder *out, const struct term *item)
{
    struct string string;

    if (item->is_string) {
        string_of(item, &string);
        build_text(out, string_text(&string));
    } else {
        bcd_format(out, number_of(item));
    }
}

static void print(const struct term *statement)
{
    struct channel *channel = channel_in_use(statement->operands[PRINT_CHANNEL]);
    const struct term *format = statement->operands[PRINT_FORMAT];
    const struct field *first = format ? fields_of_line(format->target) : NULL;
    const struct field *field = first;
    bool ends_line = true;

    for (uint16_t i = PRINT_ITEMS; i < statement->count; i++) {
        const struct term *item = statement->operands[i];
        uint8_t bytes[STRING_CAPACITY];
        struct builder out = BUILDER(bytes);

        ends_line = item->kind != TERM_SEPARATOR;
        if (item->kind == TERM_SEPARATOR)
            continue;
        if (is_control(item) && item->word->run) {
            fault_unless(channel->number == CHANNEL_CONSOLE, FAULT_MISPLACED);
            item->word->run(item);
            continue;
        }
        if (field && !is_control(item))
            field = put_formatted(&out, first, field, item);
        else
            put_plain(&out, item);
        put_item(channel, built_text(&out));
    }
    if (field)
        channel_write(channel, field->literal);
    if (ends_line)
        put_item(channel, TEXT("\r\n"));
    channel_flush(channel);
}

static void check_separators(struct term *statement)
{
    for (uint16_t i = PRINT_ITEMS + 1; i < statement->count; i++)
        fault_unless(statement->operands[i]->kind == TERM_SEPARATOR ||
                         statement->operands[i - 1]->kind == TERM_SEPARATOR,
                     FAULT_SYNTAX);
}

static void put(const struct term *statement)
{
    struct channel *channel = channel_in_use(statement->operands[0]);

    channel_seek_record(channel, statement);
    for (uint16_t i = 2; i < statement->count; i++) {
        const struct place place = place_of(statement->operands[i]);
        channel_write(channel, (struct text){place.bytes, place.shape.total});
    }
    channel_flush(channel);
}

const struct word hp94_output_words[] = {
    {"PRINT", "[#n[,]][USING l[,]]{p}", .run = print, .compile = check_separators},
    {"SPACE", "(n)", .string = spaces, .flags = WORD_PRINT_ITEM},
    {"TAB", "(n)", .run = tab, .flags = WORD_PRINT_ITEM},
    {"%CURSOR", "(n,n)", .run = move_cursor, .flags = WORD_PRINT_ITEM},
    {"%HOME", "", .run = home, .flags = WORD_PRINT_ITEM},
    {"PUT", "#n[,n]a{,a}", .run = put},
    {0},
};
