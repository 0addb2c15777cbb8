#include "basic/editor/hil.h"

#include "basic/drivers/keyboard.h"
#include "basic/lang/event.h"
#include "basic/lang/module.h"

enum {
    LAST_ADDRESS = 7,
    LAST_DIAL = 15
};

static const struct event_source device_events, dial_events;

void hil_require_interface(void)
{
    if (!(keyboard_configuration() & KEYBOARD_HIL))
        raise_error(ERR_NO_HIL);
}

static void send(struct value *operands)
{
    hil_require_interface();
    const int16_t address = operands[0].integer;
    raise_error(address < 1 || address > LAST_ADDRESS ? ERR_HIL_ARGUMENT : ERR_NO_HIL_DEVICE);
}

/* The count of lost packets, and no packet. */
static void buffered_packets(struct value *operands)
{
    set_string(&operands[0], TEXT("\0"));
}

static void on_device(struct value *operands)
{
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
    "<IDD|RRG %integer|WRG %integer:%integer|RNM|RST|EXD|RSC|DKA|EKA %integer|PRM [%integer]|"     \
    "ACK [%integer]|DDC %integer>"

static const struct keyword keywords[] = {
    {"HIL SEND %integer;" HIL_COMMAND "{ " HIL_COMMAND "}", .action = send},
    {"HILBUF$", .action = buffered_packets, .result = TYPE_STRING},
    {"ON HIL EXT[ %integer][,%integer]" BRANCH, .action = on_device, .flags = PROGRAM_ONLY},
    {"OFF HIL EXT", .action = off_device, .flags = PROGRAM_ONLY},
    {"ON CDIAL[,%integer]" BRANCH, .action = on_dial, .flags = PROGRAM_ONLY},
    {"OFF CDIAL", .action = off_dial, .flags = PROGRAM_ONLY},
    {"CDIAL(%integer)", .action = dial_pulses, .result = TYPE_INTEGER},
};

const struct module hil_module = {KEYWORDS(keywords)};
