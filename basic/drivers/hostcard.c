#include "basic/drivers/hostcard.h"

#include "basic/drivers/cpu.h"
#include "peripherals/dio.h"

#define CARD DIO_ADDRESS(HOSTCARD_SELECT_CODE)

static bool present;

static uint32_t read32(uint32_t address)
{
    return (uint32_t)io_read16(address) << 16 | io_read16(address + 2);
}

static void write32(uint32_t address, uint32_t value)
{
    io_write16(address, (uint16_t)(value >> 16));
    io_write16(address + 2, (uint16_t)value);
}

void hostcard_init(void)
{
    uint8_t id = 0;
    present = cpu_peek8(CARD + DIO_ID, &id) && id == HOSTCARD_ID &&
              cpu_probe(CARD + HOSTCARD_REG_SIGNATURE) &&
              read32(CARD + HOSTCARD_REG_SIGNATURE) == HOSTCARD_SIGNATURE;
}

bool hostcard_present(void)
{
    return present;
}

static uint16_t pointer_word(enum hostcard_pointer_word word)
{
    return present ? io_read16(CARD + HOSTCARD_REG_POINTER + 2 * word) : 0;
}

struct hostcard_pointer hostcard_pointer(void)
{
    return (struct hostcard_pointer){
        .x = pointer_word(HOSTCARD_POINTER_X),
        .y = pointer_word(HOSTCARD_POINTER_Y),
        .buttons = pointer_word(HOSTCARD_POINTER_BUTTONS),
        .clicks = pointer_word(HOSTCARD_POINTER_CLICKS),
        .click_x = pointer_word(HOSTCARD_POINTER_CLICK_X),
        .click_y = pointer_word(HOSTCARD_POINTER_CLICK_Y),
        .click_buttons = pointer_word(HOSTCARD_POINTER_CLICK_BUTTONS),
    };
}

static size_t at_most(size_t length, size_t limit)
{
    return length < limit ? length : limit;
}

/* Only the first `args` arguments travel, which keeps PRINT quick. */
static enum hostcard_status exchange(uint16_t request, struct hostcard_message *message,
                                     unsigned args)
{
    message->reply_length = 0;
    if (!present)
        return HOSTCARD_UNKNOWN;

    const uint8_t *send = message->send;
    size_t length = at_most(message->send_length, HOSTCARD_DATA_SIZE);
    for (unsigned i = 0; i < args; i++)
        write32(CARD + HOSTCARD_REG_ARGS + 4 * i, message->args[i]);
    for (uint32_t i = 0; i < length; i++)
        io_write8(CARD + HOSTCARD_REG_DATA + i, send[i]);
    io_write16(CARD + HOSTCARD_REG_LENGTH, (uint16_t)length);
    io_write16(CARD + HOSTCARD_REG_REQUEST, request);

    uint8_t *reply = message->reply;
    length = at_most(io_read16(CARD + HOSTCARD_REG_LENGTH), message->reply_capacity);
    for (unsigned i = 0; i < args; i++)
        message->args[i] = read32(CARD + HOSTCARD_REG_ARGS + 4 * i);
    for (uint32_t i = 0; i < length; i++)
        reply[i] = io_read8(CARD + HOSTCARD_REG_DATA + i);
    message->reply_length = length;
    return (enum hostcard_status)io_read16(CARD + HOSTCARD_REG_STATUS);
}

enum hostcard_status hostcard_call(uint16_t request, struct hostcard_message *message)
{
    return exchange(request, message, HOSTCARD_ARGS);
}

struct hostcard_settings hostcard_settings(void)
{
    struct hostcard_message message = {0};
    (void)exchange(HOSTCARD_SETTINGS, &message, 4);
    uint32_t flags = message.args[0];
    return (struct hostcard_settings){
        .has_program = (flags & HOSTCARD_FLAG_PROGRAM) != 0,
        .run_program = (flags & HOSTCARD_FLAG_RUN) != 0,
        .list_program = (flags & HOSTCARD_FLAG_LIST) != 0,
        .batch = (flags & HOSTCARD_FLAG_BATCH) != 0,
        .unattended = (flags & HOSTCARD_FLAG_UNATTENDED) != 0,
        .hp_pace = !present || (flags & HOSTCARD_FLAG_HP_PACE) != 0,
        .dialect = (enum hostcard_dialect)message.args[1],
        .disc_selector = (uint16_t)message.args[2],
        .disc_unit = (uint8_t)message.args[3],
    };
}

bool hostcard_input_line(char *text, size_t capacity, size_t *length)
{
    struct hostcard_message message = {.reply_capacity = capacity};
    message.reply = text;
    enum hostcard_status status = exchange(HOSTCARD_INPUT_LINE, &message, 0);
    *length = message.reply_length;
    return status == HOSTCARD_OK;
}

void hostcard_print(const char *bytes, size_t length)
{
    struct hostcard_message message;
    message.reply_capacity = 0;
    for (size_t sent = 0; sent < length; sent += HOSTCARD_DATA_SIZE) {
        message.send = bytes + sent;
        message.send_length = length - sent;
        message.reply = NULL;
        (void)exchange(HOSTCARD_PRINT, &message, 0);
    }
}

void hostcard_diagnostic(const char *text, size_t length)
{
    struct hostcard_message message = {.send = text, .send_length = length};
    (void)exchange(HOSTCARD_DIAGNOSTIC, &message, 0);
}

void hostcard_report_state(enum hostcard_state state, int error)
{
    struct hostcard_message message = {.args = {state, (uint32_t)error}};
    (void)exchange(HOSTCARD_STATE, &message, 2);
}

void hostcard_report_stall(int select_code)
{
    struct hostcard_message message = {.args = {(uint32_t)select_code}};
    (void)exchange(HOSTCARD_STALLED, &message, 1);
}

void hostcard_exit(int status)
{
    struct hostcard_message message = {.args = {(uint32_t)status}};
    (void)exchange(HOSTCARD_EXIT, &message, 1);
}

static uint32_t read_ticks(void)
{
    const uint32_t high = io_read16(CARD + HOSTCARD_REG_TICKS);
    return high << 16 | io_read16(CARD + HOSTCARD_REG_TICKS + 2);
}

void hostcard_pad(uint32_t ticks, uint32_t most_made_up)
{
    static uint32_t last_due;
    uint32_t passed;
    do
        passed = read_ticks() - last_due;
    while (passed < ticks);
    last_due += passed - ticks > most_made_up ? passed - most_made_up : ticks;
}
