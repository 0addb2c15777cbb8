/* The SY calls and the clock. */
#include "basic/drivers/clock.h"
#include "basic/hp94/channel.h"
#include "basic/hp94/data_file.h"
#include "basic/hp94/flow.h"
#include "basic/hp94/keypad.h"
#include "basic/hp94/lcd.h"
#include "basic/hp94/loader.h"
#include "basic/hp94/parse.h"
#include "basic/library/calendar.h"
#include "peripherals/serial/registers.h"

enum {
    SECONDS_MAX = 1800,
    TOP_BAUD = 9600,
    BAUD_RATES = 7,
    FIRST_YEAR = 70, /* of the hundred that two digits stand for */
    CLOCK_FIELD_SIZE = 8
};

/* The first argument of SYSW. SYLB and SYER have the first two. */
enum specifier {
    SPECIFY_DEFINE,
    SPECIFY_CANCEL,
    SPECIFY_DISABLE,
    SPECIFY_ENABLE
};

/* Bits of the data format of SYRS. */
enum data_format {
    FORMAT_EIGHT_BITS = 1,
    FORMAT_PARITY = 2,
    FORMAT_EVEN = 4,
    FORMAT_TWO_STOP_BITS = 8
};

static uint16_t argument(const struct term *call, uint16_t index, int16_t low, int16_t high)
{
    fault_unless(call->operands[index], FAULT_COUNT);
    return (uint16_t)integer_within(call->operands[index], low, high, 0, FAULT_PARAMETER);
}

/* Files */

static void allocate_file(const struct term *call)
{
    struct string name;

    string_of(call->operands[0], &name);

    const uint16_t size = call->operands[1] ? argument(call, 1, 0, INT16_MAX) : 0;
    data_file_create(string_text(&name), size,
                     call->operands[2] ? argument(call, 2, 0, INT16_MAX) : 1);
}

static void set_pointer(const struct term *call)
{
    struct channel *channel = channel_of_file(call->operands[0]);
    const uint32_t end = data_file_length(channel->file);
    const uint32_t offset =
        call->operands[1] ? (uint32_t)bcd_to_long(number_of(call->operands[1])) : end;

    fault_unless(offset <= end, FAULT_PARAMETER);
    channel->position = offset;
}

/* Ports */

static uint16_t baud_of(const struct term *call)
{
    return (uint16_t)(TOP_BAUD >> (argument(call, 0, 1, BAUD_RATES) - 1));
}

static uint8_t terminator_of(const struct term *call)
{
    struct string string = {0};

    if (call->operands[4])
        string_of(call->operands[4], &string);
    fault_unless(string.length <= 1, FAULT_PARAMETER);
    return string.length > 0 ? string.bytes[0] : 0;
}

static void configure_serial(const struct term *call)
{
    const unsigned format = argument(call, 2, 0, 15);
    const unsigned control = RS232_SEVEN_BITS + (format & FORMAT_EIGHT_BITS) +
                             (format & FORMAT_PARITY ? INS8250_PARITY : 0) +
                             (format & FORMAT_EVEN ? INS8250_EVEN_PARITY : 0) +
                             (format & FORMAT_TWO_STOP_BITS ? INS8250_LONG_STOP : 0);
    const struct port_settings settings = {
        .line = {baud_of(call), (uint8_t)control, argument(call, 1, 0, 1), argument(call, 3, 0, 1)},
        .terminator = terminator_of(call)};

    hp94_port_settings[HANDLER_BUILT_IN] = settings;
}

static void configure_wand_port(const struct term *call)
{
    const struct port_settings settings = {
        .line = wand_line_settings(baud_of(call), argument(call, 1, 0, 3)),
        .keys_abort = argument(call, 2, 0, 1),
        .beeps = argument(call, 3, 0, 1),
        .terminator = terminator_of(call)};

    hp94_port_settings[call->word->variant] = settings;
}

static void configure_wand(const struct term *call)
{
    const bool passes_escapes = argument(call, 0, 0, 1);
    hp94_wand_escapes[argument(call, 1, CHANNEL_SERIAL, CHANNEL_WAND)] = passes_escapes;
}

/* Sound, light and power */

static void beep(const struct term *call)
{
    const uint8_t tenths = (uint8_t)integer_of(call->operands[0]);
    lcd_beep(call->operands[1] && argument(call, 1, 0, 1), tenths);
}

static void set_light_time(const struct term *call)
{
    lcd_set_light_seconds(call->operands[0] ? argument(call, 0, 0, SECONDS_MAX)
                                            : DEFAULT_TIMEOUT_SECONDS);
}

static void set_timeout(const struct term *call)
{
    hp94_flow.timeout_seconds = argument(call, 0, 0, SECONDS_MAX);
}

static void power_off(const struct term *call)
{
    flow_power_off(argument(call, 0, 0, 1));
}

/* Errors and interrupts */

static void trap_errors(const struct term *call)
{
    if (argument(call, 0, SPECIFY_DEFINE, SPECIFY_CANCEL) == SPECIFY_CANCEL) {
        hp94_active->error_variable.bytes = NULL;
        return;
    }
    fault_unless(call->operands[1], FAULT_COUNT);
    hp94_active->error_variable = place_of(call->operands[1]);
}

static void tell_of_error(const struct term *call)
{
    const struct error_record *error = &hp94_flow.last_error;
    const uint16_t numbers[] = {error->line, error->channel, error->length};

    place_set_text(place_of(call->operands[0]), error->program);
    for (size_t i = 0; i < COUNT_OF(numbers) && call->operands[i + 1]; i++)
        place_set_number(place_of(call->operands[i + 1]), bcd_from_long(numbers[i]));
}

static void set_routine(const struct term *call)
{
    const enum routine routine = call->word->variant;
    const enum specifier specifier =
        argument(call, 0, 0, routine == ROUTINE_SWITCH ? SPECIFY_ENABLE : SPECIFY_CANCEL);
    const struct term *first = NULL;

    if (specifier >= SPECIFY_DISABLE) {
        keypad_enable_switch(specifier == SPECIFY_ENABLE);
        return;
    }
    if (specifier == SPECIFY_DEFINE) {
        first = listing_find(hp94_active->listing, argument(call, 1, 0, INT16_MAX), TEXT(""));
        fault_unless(first, FAULT_NO_LINE);
    }
    hp94_active->owner->routines[routine] = first;
}

static void return_from_routine(const struct term *call)
{
    (void)call;
    fault_unless(is_in_routine(), FAULT_RETURN);
    flow_leave();
}

/* A built-in call gets here if its arguments did not fit its own row. */
static void check_machine_code(struct term *call)
{
    const struct text rest = hp94_cursor.rest;

    for (const struct word *word = hp94_system_words; word->name; word++) {
        hp94_cursor.rest = call->operands[0]->text;
        fault_unless(word->pattern[0] != 'S' ||
                         !scan_keyword(text_slice(text_of(word->pattern), 0, PROGRAM_NAME_MAX)),
                     FAULT_COUNT);
    }
    hp94_cursor.rest = rest;
    /* The loader is not to look for BASIC of that name. */
    call->operands[0]->text.length = 0;
}

static void call_machine_code(const struct term *call)
{
    (void)call;
    fault_raise(FAULT_MACHINE_CODE);
}

/* The clock */

struct triple {
    int32_t first, second, third;
};

static struct triple time_of(struct clock_time now)
{
    const int32_t seconds = (int32_t)(now.ticks / CLOCK_TICKS_PER_SECOND);
    return (struct triple){seconds / 3600, seconds / 60 % 60, seconds % 60};
}

static uint32_t ticks_at(struct triple time)
{
    fault_unless(time.first < 24 && time.second < 60 && time.third < 60, FAULT_ARGUMENT);
    return (uint32_t)((time.first * 60 + time.second) * 60 + time.third) * CLOCK_TICKS_PER_SECOND;
}

static uint16_t day_at(struct triple given)
{
    const struct date date = {given.third + (given.third < FIRST_YEAR ? 2000 : 1900), given.first,
                              given.second};

    fault_unless(date.month >= 1 && date.month <= 12 &&
                     calendar_date(calendar_day(date)).day == date.day,
                 FAULT_ARGUMENT);
    return (uint16_t)(calendar_day(date) - CALENDAR_1_MARCH_1900);
}

static void set_time(const struct term *call)
{
    const int32_t digits =
        bcd_to_long(bcd_multiply(number_of(call->operands[0]), bcd_from_long(10000)));
    struct clock_time now = clock_now();

    fault_unless(digits >= 0 && digits < 250000, FAULT_ARGUMENT);
    now.ticks = ticks_at((struct triple){digits / 10000 % 24, digits / 100 % 100, digits % 100});
    clock_set(now);
}

static struct bcd time_now(const struct term *call)
{
    if (call->operands[0])
        set_time(call);

    const struct triple time = time_of(clock_now());
    return bcd_divide(bcd_from_long((time.first * 100 + time.second) * 100 + time.third),
                      bcd_from_long(10000));
}

static void build_triple(struct builder *out, struct triple triple, uint8_t separator)
{
    build_padded_integer(out, triple.first, 2, '0');
    build_byte(out, separator);
    build_padded_integer(out, triple.second, 2, '0');
    build_byte(out, separator);
    build_padded_integer(out, triple.third, 2, '0');
}

static void date_and_time(const struct term *call, struct builder *out)
{
    const struct clock_time now = clock_now();
    const struct date date = calendar_date(CALENDAR_1_MARCH_1900 + now.day);

    (void)call;
    build_triple(out, (struct triple){date.month, date.day, date.year % 100}, '/');
    build_byte(out, ',');
    build_triple(out, time_of(now), ':');
}

static int32_t two_digits(const uint8_t *at)
{
    fault_unless(is_digit(at[0]) && is_digit(at[1]), FAULT_ARGUMENT);
    return (at[0] - '0') * 10 + at[1] - '0';
}

static struct triple read_triple(struct text text, uint8_t separator)
{
    const uint8_t *at = text.bytes;

    fault_unless(text.length == CLOCK_FIELD_SIZE && at[2] == separator && at[5] == separator,
                 FAULT_ARGUMENT);
    return (struct triple){two_digits(at), two_digits(at + 3), two_digits(at + 6)};
}

static void set_date_and_time(const struct term *statement)
{
    struct string string;
    struct clock_time now = clock_now();

    string_of(statement->operands[0], &string);

    const struct text text = string_text(&string);
    const int32_t comma = text_find(text, TEXT(","));
    const bool has_date = text_find(text, TEXT("/")) >= 0 || comma >= 0;
    if (has_date)
        now.day = day_at(read_triple(text_slice(text, 0, (uint16_t)comma), '/'));
    if (!has_date || comma >= 0)
        now.ticks = ticks_at(read_triple(text_slice(text, (uint16_t)(comma + 1), UINT16_MAX), ':'));
    clock_set(now);
}

const struct word hp94_system_words[] = {
    {"%CALL", "SYAL(s[,n[,n]])", .run = allocate_file},
    {"%CALL", "SYPT(n[,n])", .run = set_pointer},
    {"%CALL", "SYRS(n,n,n,n[,s])", .run = configure_serial},
    {"%CALL", "SYSP(n,n,n,n[,s])", .run = configure_wand_port, .variant = HANDLER_HNSP},
    {"%CALL", "SYBC(n,n,n,n[,s])", .run = configure_wand_port, .variant = HANDLER_HNBC},
    {"%CALL", "SYWN(n,n)", .run = configure_wand},
    {"%CALL", "SYBP(n[,n])", .run = beep},
    {"%CALL", "SYEL[(n)]", .run = set_light_time},
    {"%CALL", "SYTO(n)", .run = set_timeout},
    {"%CALL", "SYPO(n)", .run = power_off},
    {"%CALL", "SYER(n[,i])", .run = trap_errors},
    {"%CALL", "SYIN(t[,i[,i[,i]]])", .run = tell_of_error},
    {"%CALL", "SYSW(n[,n])", .run = set_routine, .variant = ROUTINE_SWITCH},
    {"%CALL", "SYLB(n[,n])", .run = set_routine, .variant = ROUTINE_BATTERY},
    {"%CALL", "SYRT", .run = return_from_routine},
    {"%CALL", "w[(c{,c})]", .run = call_machine_code, .compile = check_machine_code},
    {"TIM", "[(n)]", .number = time_now},
    {"TIM", "=n", .run = set_time},
    {"TIM", "(n)", .run = set_time},
    {"TOD$", "", .string = date_and_time},
    {"TOD$", "=s", .run = set_date_and_time},
    {0},
};
