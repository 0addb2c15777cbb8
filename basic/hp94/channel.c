#include "basic/hp94/channel.h"

#include "basic/drivers/clock.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/drivers/keyboard.h"
#include "basic/hp94/data_file.h"
#include "basic/hp94/flow.h"
#include "basic/hp94/keypad.h"
#include "basic/hp94/lcd.h"
#include "basic/hp94/wand.h"
#include "peripherals/serial/registers.h"

enum {
    DEFAULT_BAUD = 9600,
    LOWEST_BAUD = 150,
    SCAN_PAUSE_TICKS = 11, /* 104 ms */
    STALL_TICKS = 30 * CLOCK_TICKS_PER_SECOND,
    /* So many timeouts in a row, and an unattended program is taken to wait for ever. */
    TIMEOUTS_MAX = 10,
    NOT_YET = -4
};

struct transfer_note hp94_transfer;
struct port_settings hp94_port_settings[HANDLERS];
bool hp94_wand_escapes[CHANNEL_WAND + 1];

static struct channel channels[CHANNEL_COUNT];
static struct clock_timer timeout, pause;
static unsigned timeouts_in_a_row;

struct rs232_settings wand_line_settings(uint16_t baud, unsigned parity)
{
    static const uint8_t parities[] = {INS8250_FIXED_PARITY | INS8250_EVEN_PARITY,
                                       INS8250_FIXED_PARITY, INS8250_EVEN_PARITY, 0};
    return (struct rs232_settings){.baud = baud,
                                   .format = RS232_SEVEN_BITS | INS8250_PARITY | parities[parity]};
}

void channels_reset(void)
{
    for (unsigned i = 0; i < CHANNEL_COUNT; i++) {
        channel_close(&channels[i]);
        channels[i].number = (uint16_t)i;
    }
    channels[CHANNEL_CONSOLE].is_open = true;
    hp94_port_settings[HANDLER_BUILT_IN] = (struct port_settings){
        .line = {DEFAULT_BAUD, RS232_SEVEN_BITS | INS8250_PARITY | INS8250_EVEN_PARITY, true,
                 false}};
    hp94_port_settings[HANDLER_HNSP] = hp94_port_settings[HANDLER_HNBC] = (struct port_settings){
        .line = wand_line_settings(DEFAULT_BAUD, 0), .keys_abort = true, .beeps = true};
    hp94_wand_escapes[CHANNEL_SERIAL] = hp94_wand_escapes[CHANNEL_WAND] = false;
}

void channels_serve(void)
{
    cpu_attention = 0;
    keypad_serve();
    lcd_serve();
    rs232_serve();
}

/* Opening */

struct channel *channel_named(const struct term *number)
{
    return &channels[integer_within(number, 0, CHANNEL_COUNT - 1, 0, FAULT_PARAMETER)];
}

struct channel *channel_in_use(const struct term *number)
{
    struct channel *channel = channel_named(number);
    hp94_transfer = (struct transfer_note){.channel = channel->number};
    fault_unless(channel->is_open, FAULT_CHANNEL_CLOSED);
    return channel;
}

struct channel *channel_of_file(const struct term *number)
{
    struct channel *channel = channel_named(number);
    fault_unless(channel->number >= CHANNEL_FIRST_FILE, FAULT_PARAMETER);
    fault_unless(channel->is_open, FAULT_CHANNEL_CLOSED);
    return channel;
}

/* The wand is on the bar-code port if that is open, and else on the serial one. */
static struct channel *wand_channel(void)
{
    return &channels[channels[CHANNEL_WAND].is_open ? CHANNEL_WAND : CHANNEL_SERIAL];
}

static void power_wand(void)
{
    const struct channel *channel = wand_channel();
    wand_configure((struct wand_options){
        channel->is_open && channel->handler != HANDLER_BUILT_IN, channel->settings.beeps,
        channel->is_smart,
        hp94_wand_escapes[channel == &channels[CHANNEL_WAND] ? CHANNEL_WAND : CHANNEL_SERIAL]});
}

static void open_port(struct channel *channel, struct text name)
{
    channel->is_smart = text_starts_with(name, "HNWN;");
    name = text_trim(text_slice(name, channel->is_smart ? TEXT("HNWN;").length : 0, UINT16_MAX));
    if (channel->number == CHANNEL_SERIAL) {
        channel->handler = text_is(name, "HNSP") ? HANDLER_HNSP : HANDLER_BUILT_IN;
    } else {
        fault_unless(channel->number == CHANNEL_WAND && text_is(name, "HNBC"), FAULT_NO_FILE);
        channel->handler = HANDLER_HNBC;
    }
    channel->settings = hp94_port_settings[channel->handler];
    if (channel->number == CHANNEL_SERIAL)
        rs232_open(channel->settings.line);
    channel->is_open = true;
    if (channel == wand_channel())
        power_wand();
}

void channel_open(struct channel *channel, struct text name)
{
    if (channel->number == CHANNEL_CONSOLE)
        return;
    fault_unless(!channel->is_open, FAULT_CHANNEL_OPEN);
    if (channel->number < CHANNEL_FIRST_FILE) {
        open_port(channel, name);
    } else {
        channel->file = data_file_open(name);
        channel->is_open = true;
    }
}

void channel_close(struct channel *channel)
{
    const bool had_wand = channel == wand_channel();

    if (channel->number == CHANNEL_CONSOLE)
        return;
    if (channel->file)
        data_file_close(channel->file);
    if (channel->number == CHANNEL_SERIAL)
        rs232_close();
    *channel = (struct channel){.number = channel->number};
    if (had_wand)
        power_wand();
}

/* Waiting */

static void check_interrupts(void)
{
    channels_serve();

    const enum fault cause = keypad_take_interrupt();
    fault_unless(cause == FAULT_NONE, cause);
}

static void doze(void)
{
    const uint16_t saved = cpu_mask_interrupts();
    if (!cpu_attention)
        cpu_sleep();
    cpu_restore_interrupts(saved);
}

struct wait {
    int (*attempt)(struct channel *channel, uint8_t byte);
    struct channel *channel;
    uint8_t byte;
    bool tells_host; /* that only a person can end it */
    int result;
};

static void keep_trying(void *data)
{
    struct wait *wait = data;

    for (;;) {
        check_interrupts();
        wait->result = wait->attempt(wait->channel, wait->byte);
        if (wait->result != NOT_YET)
            return;
        if (timeout.expired) {
            fault_unless(hp94_flow.timeout_seconds == 0, FAULT_TIMEOUT);
            timeout.expired = false;
            if (wait->channel->number == CHANNEL_SERIAL)
                hostcard_report_stall(RS232_SELECT_CODE);
        }
        if (wait->tells_host)
            hostcard_report_state(HOSTCARD_STATE_INPUT, 0);
        doze();
    }
}

/* An unattended run ends at a wait for a person, unless the program has a use for the timeout. */
static bool awaits_timeout(void)
{
    return hp94_flow.timeout_seconds > 0 && flow_routine_owner(ROUTINE_SWITCH) &&
           timeouts_in_a_row < TIMEOUTS_MAX && hostcard_settings().unattended;
}

static int await(int (*attempt)(struct channel *, uint8_t), struct channel *channel, uint8_t byte)
{
    const uint32_t ticks = (uint32_t)hp94_flow.timeout_seconds * CLOCK_TICKS_PER_SECOND;

    check_interrupts();

    struct wait wait = {attempt, channel, byte, false, attempt(channel, byte)};
    if (wait.result != NOT_YET)
        return wait.result;
    wait.tells_host = (channel->number != CHANNEL_SERIAL || timeouts_in_a_row >= TIMEOUTS_MAX) &&
                      !awaits_timeout();
    clock_start_timer(&timeout, ticks > 0 ? ticks : STALL_TICKS, 0);

    const enum fault fault = fault_catch(keep_trying, &wait);
    clock_stop_timer(&timeout);
    timeouts_in_a_row = fault == FAULT_TIMEOUT ? timeouts_in_a_row + 1 : 0;
    if (wait.tells_host)
        hostcard_report_state(HOSTCARD_STATE_RUNNING, 0);
    fault_unless(fault == FAULT_NONE, fault);
    return wait.result;
}

/* Reading */

static int try_keys(struct channel *channel, uint8_t unused)
{
    (void)channel;
    (void)unused;
    return keypad_count() > 0 || keypad_type_host_line() ? keypad_take() : NOT_YET;
}

static int try_serial_wand(struct channel *channel)
{
    const int byte = rs232_take();

    if (byte != RS232_NOTHING) {
        clock_start_timer(&pause, SCAN_PAUSE_TICKS, 0);
        channel->is_mid_scan = true;
        return byte;
    }
    if (!channel->is_mid_scan || !pause.expired)
        return NOT_YET;
    channel->is_mid_scan = false;
    return MARK_END_OF_SCAN;
}

static int try_port(struct channel *channel, uint8_t unused)
{
    (void)unused;
    if (channel->handler == HANDLER_BUILT_IN) {
        const int byte = rs232_take();
        return byte == RS232_NOTHING ? NOT_YET : byte;
    }

    int byte = channel == wand_channel() ? wand_take() : WAND_NOTHING;
    if (byte != WAND_NOTHING)
        return byte == WAND_PAUSE ? MARK_END_OF_SCAN : byte;
    if (channel->handler == HANDLER_HNSP && (byte = try_serial_wand(channel)) != NOT_YET)
        return byte;
    fault_unless(!channel->settings.keys_abort || keypad_count() == 0, FAULT_ABORTED);
    while (channel->handler == HANDLER_HNBC && wand_scan_host_line())
        if ((byte = wand_take()) >= 0)
            return byte;
    return NOT_YET;
}

int channel_read(struct channel *channel)
{
    uint8_t stored = 0;

    if (channel->file) {
        channel->has_read_past_end = !data_file_read(channel->file, channel->position, &stored);
        if (channel->has_read_past_end)
            return MARK_END_OF_DATA;
        channel->position++;
        return stored;
    }

    const int byte = await(channel->number == CHANNEL_CONSOLE ? try_keys : try_port, channel, 0);
    return byte > 0 && byte == channel->settings.terminator ? MARK_TERMINATOR : byte;
}

void channel_end_read(struct channel *channel)
{
    if (channel->number == CHANNEL_CONSOLE)
        keypad_drop_host_enter();
    else if (channel == wand_channel())
        wand_skip_pause();
}

/* Writing */

static int try_sending(struct channel *channel, uint8_t byte)
{
    (void)channel;
    return rs232_put(byte) ? byte : NOT_YET;
}

/* Follows ESC - y n P, by which HNWN sets a port. False if the byte is no part of that. */
static bool follow_configuration(struct channel *channel, uint8_t byte)
{
    static const char opening[] = "\033-y";
    const uint8_t matched = channel->escape_length;

    if (matched < sizeof opening - 1) {
        channel->escape_length = byte == (uint8_t)opening[matched] ? matched + 1U : 0;
        channel->escape_value = 0;
        return channel->escape_length > 0;
    }
    if (is_digit(byte)) {
        channel->escape_value = (uint8_t)(channel->escape_value * 10 + byte - '0');
        return true;
    }
    channel->escape_length = 0;
    if (byte == 'P' && channel->number == CHANNEL_SERIAL)
        rs232_open(wand_line_settings((uint16_t)(LOWEST_BAUD << (channel->escape_value & 7)),
                                      channel->escape_value >> 4 & 3));
    return byte == 'P';
}

static void write_to_port(struct channel *channel, uint8_t byte)
{
    if (channel->number == CHANNEL_SERIAL)
        await(try_sending, channel, byte);

    const bool configures = channel->is_smart && follow_configuration(channel, byte);
    fault_unless(channel->number == CHANNEL_SERIAL || configures ||
                     (channel->is_smart && (byte == '\r' || byte == '\n')),
                 FAULT_ACCESS);
    hp94_transfer.length++;
}

void channel_write(struct channel *channel, struct text bytes)
{
    if (channel->file) {
        data_file_write(channel->file, channel->position, bytes);
        channel->position += bytes.length;
    } else if (channel->number == CHANNEL_CONSOLE) {
        lcd_print(bytes);
    } else {
        hp94_transfer = (struct transfer_note){.channel = channel->number};
        for (uint16_t i = 0; i < bytes.length; i++)
            write_to_port(channel, bytes.bytes[i]);
    }
}

void channel_flush(struct channel *channel)
{
    if (channel->file)
        data_file_flush(channel->file);
}

void channel_seek_record(struct channel *channel, const struct term *statement)
{
    const int16_t record = integer_within(statement->operands[1], 1, INT16_MAX, 0, FAULT_PARAMETER);
    uint32_t size = 0;

    if (record == 0 || !channel->file)
        return;
    for (uint16_t i = 2; i < statement->count; i++)
        size += place_of(statement->operands[i]).shape.total;
    fault_unless(size <= INT32_MAX / (uint32_t)record, FAULT_PARAMETER);
    channel->position = size * (uint32_t)(record - 1);
}
