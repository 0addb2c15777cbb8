#include "basic/editor/hil.h"

#include "basic/drivers/keyboard.h"
#include "basic/lang/event.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"

enum {
    LAST_ADDRESS = 7,
    LAST_DIAL = 15,
    BUFFER_SIZE = 256,
    PACKET_HEADER = 2
};

/* The link's commands that take arguments. The pattern gives the codes of all. */
enum command {
    READ_REGISTER = 6,
    WRITE_REGISTER = 7,
    ENABLE_REPEAT = 62, /* and the next, for the faster rate */
    PROMPT = 64,        /* seven numbered ones, then the general one */
    ACKNOWLEDGE = 72,   /* likewise */
    DEVICE_COMMAND = 128,
    LAST_DEVICE_COMMAND = 239,
};

/* For HILBUF$: the count of packets lost, then the packets. */
static uint8_t packets[BUFFER_SIZE];
static uint16_t packets_end = 1;

static const struct event_source device_events, dial_events;

void hil_require_interface(void)
{
    if (!(keyboard_configuration() & KEYBOARD_HIL))
        raise_error(ERR_NO_HIL);
}

static uint8_t argument(const struct value *operand, int16_t low, int16_t high)
{
    if (operand->integer < low || operand->integer > high)
        raise_error(ERR_HIL_ARGUMENT);
    return (uint8_t)operand->integer;
}

static void choose_device(struct value *operands)
{
    hil_require_interface();
    const int16_t address = operands[0].integer;
    if (address < 1 || address > LAST_ADDRESS)
        raise_error(ERR_BAD_VALUE);
    if (address > (int16_t)keyboard_hil_devices())
        raise_error(ERR_NO_HIL_DEVICE);
    *(uint8_t *)statement_begin(1, NULL) = (uint8_t)address;
}

static void keep_packet(uint8_t address, const uint8_t *reply, uint8_t count)
{
    if (packets_end + PACKET_HEADER + count > BUFFER_SIZE) {
        packets[0] = (uint8_t)(packets[0] + (packets[0] < UINT8_MAX));
        return;
    }
    packets[packets_end++] = count + PACKET_HEADER;
    packets[packets_end++] = address;
    memcpy(packets + packets_end, reply, count);
    packets_end += count;
}

static void transmit(bool is_command, uint8_t byte)
{
    const uint8_t address = *(uint8_t *)statement_state();
    uint8_t reply[HIL_REPLY_MAX];
    const int count = keyboard_hil_send(address, is_command, byte, reply);
    if (count < 0)
        raise_error(ERR_HIL_FAULT);
    if (count > 0)
        keep_packet(address, reply, (uint8_t)count);
}

static void send_command(struct value *operands)
{
    enum {
        INDICATORS = 7
    };
    int code = operands[0].integer;
    if (code == READ_REGISTER || code == WRITE_REGISTER)
        transmit(false, argument(&operands[1], 0, code == READ_REGISTER ? INT8_MAX : UINT8_MAX));
    if (code == WRITE_REGISTER)
        transmit(false, argument(&operands[2], 0, UINT8_MAX));
    else if (code == ENABLE_REPEAT)
        code += argument(&operands[1], 1, 2) - 1;
    else if (code == PROMPT || code == ACKNOWLEDGE)
        code += is_given(&operands[1]) ? argument(&operands[1], 1, INDICATORS) - 1 : INDICATORS;
    else if (code == DEVICE_COMMAND)
        code = argument(&operands[1], DEVICE_COMMAND, LAST_DEVICE_COMMAND);
    transmit(true, (uint8_t)code);
}

static void end_sending(struct value *operands)
{
    (void)operands;
    statement_end();
}

static void forget_packets(void)
{
    packets[0] = 0;
    packets_end = 1;
}

static void buffered_packets(struct value *operands)
{
    set_copied_string(&operands[0], (struct text){packets, packets_end});
    forget_packets();
}

static void on_device(struct value *operands)
{
    forget_packets();
    event_on(&device_events, 0, event_priority(&operands[1]), &operands[2], NO_DETAIL);
}

static void off_device(struct value *operands)
{
    (void)operands;
    event_off(&device_events, 0);
}

static void on_dial(struct value *operands)
{
    event_on(&dial_events, 0, event_priority(&operands[0]), &operands[1], NO_DETAIL);
}

static void off_dial(struct value *operands)
{
    (void)operands;
    event_off(&dial_events, 0);
}

static void dial_pulses(struct value *operands)
{
    if (operands[0].integer < 0 || operands[0].integer > LAST_DIAL)
        raise_error(ERR_FUNCTION_ARGUMENT);
    set_integer(&operands[0], 0);
}

#define HIL_COMMAND                                                                                \
    "<IDD^3|RRG ^6%integer|WRG ^7%integer:%integer|RNM^48|RST^49|EXD^50|RSC^51|DKA^61|"            \
    "EKA ^62%integer|PRM ^64[%integer]|ACK ^72[%integer]|DDC ^128%integer>@1"

static const struct keyword keywords[] = {
    {"HIL SEND %integer;@0" HIL_COMMAND "{ " HIL_COMMAND "}", STEPS(choose_device, send_command),
     .action = end_sending},
    {"HILBUF$", .action = buffered_packets, .result = TYPE_STRING},
    {"ON HIL EXT[ %integer][,%integer]" BRANCH, .action = on_device, .flags = PROGRAM_ONLY},
    {"OFF HIL EXT", .action = off_device, .flags = PROGRAM_ONLY},
    {"ON CDIAL[,%integer]" BRANCH, .action = on_dial, .flags = PROGRAM_ONLY},
    {"OFF CDIAL", .action = off_dial, .flags = PROGRAM_ONLY},
    {"CDIAL(%integer)", .action = dial_pulses, .result = TYPE_INTEGER},
};

const struct module hil_module = {KEYWORDS(keywords)};
