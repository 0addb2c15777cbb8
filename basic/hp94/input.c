/* OPEN # and CLOSE #, and all that reads a channel. */
#include "basic/hp94/activation.h"
#include "basic/hp94/channel.h"
#include "basic/hp94/data_file.h"
#include "basic/hp94/functions.h"
#include "basic/hp94/keypad.h"
#include "basic/hp94/lcd.h"

enum {
    TERMINATORS_MAX = 4,
    /* A program that has asked so often is waiting for a key, not clearing the buffer. */
    EMPTY_POLLS_MAX = 50
};

/* The operands of INPUT. */
enum {
    INPUT_CHANNEL,
    INPUT_PROMPT,
    INPUT_VARIABLES
};

static void open_channel(const struct term *statement)
{
    struct channel *channel = channel_named(statement->operands[0]);
    struct string name;

    string_of(statement->operands[1], &name);
    hp94_transfer.channel = channel->number;
    channel_open(channel, string_text(&name));
}

static void close_channel(const struct term *statement)
{
    channel_close(channel_in_use(statement->operands[0]));
}

static void close_and_delete(const struct term *statement)
{
    struct channel *channel = channel_of_file(statement->operands[0]);
    data_file_delete(channel->file);
    channel_close(channel);
}

static struct bcd end_of_file(const struct term *call)
{
    return truth_value(channel_of_file(call->operands[0])->has_read_past_end);
}

static struct bcd waiting_count(const struct term *call)
{
    static unsigned empty_polls;

    channels_serve();
    if (integer_within(call->operands[0], 0, 1, 0, FAULT_ARGUMENT) == CHANNEL_SERIAL)
        return bcd_from_long((int32_t)rs232_count());
    if (keypad_count() > 0 || ++empty_polls > EMPTY_POLLS_MAX) {
        empty_polls = 0;
        if (keypad_count() == 0)
            keypad_type_host_line();
    }
    return bcd_from_long((int32_t)keypad_count());
}

/* INPUT */

static void read_typed_line(struct channel *console, struct builder *line)
{
    for (int key; (key = channel_read(console)) != KEYPAD_ENTER;) {
        if (key == KEYPAD_DELETE || key == KEYPAD_CLEAR) {
            for (uint16_t count = key == KEYPAD_CLEAR ? line->length : line->length > 0; count > 0;
                 count--, line->length--)
                lcd_rub_out();
        } else if (key >= ' ' && line->length < line->capacity) {
            build_byte(line, (uint8_t)key);
            lcd_write(text_slice(built_text(line), (uint16_t)(line->length - 1), 1));
        }
    }
    lcd_write(TEXT("\r\n"));
}

static void read_line(struct channel *channel, struct builder *line)
{
    bool after_return = false;

    for (int byte; (byte = channel_read(channel)) != MARK_END_OF_DATA;) {
        if (byte == '\n' && after_return) {
            channel_end_read(channel);
            return;
        }
        if (byte < 0)
            continue;
        if (after_return)
            build_byte(line, '\r');
        after_return = byte == '\r';
        if (!after_return)
            build_byte(line, (uint8_t)byte);
    }
    if (after_return)
        build_byte(line, '\r');
}

/* With no variable, the line is dropped. */
static void input_item(struct channel *channel, struct text prompt, const struct term *variable)
{
    for (;; prompt = TEXT("??")) {
        uint8_t bytes[STRING_CAPACITY];
        struct builder line = BUILDER(bytes);

        if (channel->number == CHANNEL_CONSOLE) {
            lcd_write(prompt);
            read_typed_line(channel, &line);
        } else {
            read_line(channel, &line);
        }
        if (!variable)
            return;
        fault_unless(line.length > 0, FAULT_ABORTED);
        if (place_set_from_text(place_of(variable), built_text(&line)))
            return;
        fault_unless(channel->number == CHANNEL_CONSOLE, FAULT_CONVERSION);
    }
}

static void input(const struct term *statement)
{
    struct channel *channel = channel_in_use(statement->operands[INPUT_CHANNEL]);
    struct string prompt = {1, "?"};

    if (statement->operands[INPUT_PROMPT])
        string_of(statement->operands[INPUT_PROMPT], &prompt);
    for (uint16_t i = INPUT_VARIABLES; i < statement->count; i++)
        input_item(channel, string_text(&prompt), statement->operands[i]);
}

static void input_characters(const struct term *call, struct builder *out)
{
    int left = integer_within(call->operands[0], 0, STRING_CAPACITY, 0, FAULT_ARGUMENT);
    struct channel *channel = channel_in_use(call->operands[1]);
    struct string stops = {0};
    bool data_have_ended = false;

    if (call->operands[2])
        string_of(call->operands[2], &stops);
    fault_unless(stops.length <= TERMINATORS_MAX, FAULT_ARGUMENT);
    while (left > 0) {
        const int byte = channel_read(channel);
        const uint8_t character = (uint8_t)byte;

        if (byte == MARK_END_OF_DATA)
            break;
        left -= byte != MARK_END_OF_SCAN;
        data_have_ended = data_have_ended || byte == MARK_TERMINATOR;
        if (byte >= 0 && !data_have_ended)
            build_byte(out, character);
        if (byte >= 0 && text_find(string_text(&stops), (struct text){&character, 1}) >= 0)
            break;
    }
    channel_end_read(channel);
}

/* GET # */

struct filling {
    struct channel *channel;
    struct place place;
    uint16_t filled;
};

static void fill(void *data)
{
    struct filling *filling = data;

    while (filling->filled < filling->place.shape.total) {
        const int byte = channel_read(filling->channel);
        if (byte < 0)
            break;
        filling->place.bytes[filling->filled++] = (uint8_t)byte;
    }
    channel_end_read(filling->channel);
}

/* An error leaves the rest of the variable as it was; any other ending clears it. */
static void get(const struct term *statement)
{
    struct channel *channel = channel_in_use(statement->operands[0]);

    channel_seek_record(channel, statement);
    for (uint16_t i = 2; i < statement->count; i++) {
        struct filling filling = {channel, place_of(statement->operands[i]), 0};
        const enum fault fault = fault_catch(fill, &filling);

        hp94_transfer.length = filling.filled;
        if (fault == FAULT_NONE || fault == FAULT_ABORTED)
            memset(filling.place.bytes + filling.filled, 0,
                   (size_t)(filling.place.shape.total - filling.filled));
        fault_unless(fault == FAULT_NONE, fault);
    }
}

const struct word hp94_input_words[] = {
    {"OPEN", "#n[,]s", .run = open_channel},
    {"CLOSE", "#n,%DEL", .run = close_and_delete},
    {"CLOSE", "#n", .run = close_channel},
    {"EOF", "(n)", .number = end_of_file},
    {"KEY", "[(n)]", .number = waiting_count},
    {"INPUT", "[#n[,]][MSG(s)[,]][v]{,v}", .run = input},
    {"INPUT$", "(n[,n[,s]])", .string = input_characters},
    {"GET", "#n[,n]a{,a}", .run = get},
    {0},
};
