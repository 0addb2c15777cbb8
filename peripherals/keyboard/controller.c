#include "peripherals/keyboard/controller.h"

#include <string.h>

#include "peripherals/state.h"

enum {
    ACCEPT_US = 99,
    SELF_TEST_US = 20000,
    SELF_TEST_PASSED = 0x8E,
    KNOB_LIMIT = 127
};

enum status {
    STATUS_OUTPUT_FULL = 0x01,
    STATUS_INPUT_FULL = 0x02,
    STATUS_NMI_FROM_TIMER = 0x04,
    STATUS_COMMAND = 0x08,

    /* The high four bits say what the output byte is. */
    STATUS_KIND = 0xF0,
    STATUS_TICK = 0x10,
    STATUS_TIMER = 0x20,
    STATUS_REPLY = 0x40,
    STATUS_HIL_STATUS = 0x50,
    STATUS_HIL_DATA = 0x60,
    STATUS_SELF_TEST = 0x70,
    STATUS_KEY = 0x80,
    STATUS_KNOB = 0xC0,
    STATUS_SHIFT_UP = 0x10,
    STATUS_CONTROL_UP = 0x20
};

/* Counters are little-endian and count up to their overflow. */
enum ram {
    RAM_MASK = 0x04,
    RAM_MODIFIERS = 0x05,
    RAM_CONFIGURATION = 0x11,
    RAM_LANGUAGE = 0x12,
    RAM_LATCH = 0x13, /* 5 bytes */
    RAM_TIMER_STATUS = 0x1B,
    RAM_SETTINGS = 0x20,
    RAM_REPEAT_DELAY = 0x20,
    RAM_REPEAT_COUNT = 0x21,
    RAM_REPEAT_RATE = 0x22,
    RAM_BEEP_TIME = 0x23,
    RAM_BEEP_PITCH = 0x24,
    RAM_KNOB_COUNT = 0x25,
    RAM_KNOB_PERIOD = 0x26,
    RAM_TIME = 0x2D,      /* 3 bytes */
    RAM_DAY = 0x30,       /* 2 */
    RAM_HANDSHAKE = 0x32, /* 2 */
    RAM_MATCH = 0x34,     /* 3 */
    RAM_DELAY = 0x37,     /* 3 */
    RAM_CYCLE = 0x3A,     /* 3 */
    RAM_CYCLE_RELOAD = 0x3D,
    RAM_SETTINGS_END = 0x40,
    RAM_BUFFER = 0x70, /* the rest is the 8042's; 4 bytes */
    RAM_VOICE_TIMERS = 0x74,
    RAM_HIL_KEYBOARDS = 0x79,
    RAM_HIL_STATUS = 0x7A,
    RAM_EXTENDED_CONFIGURATION = 0x7E,

    LATCH_SIZE = 5
};

enum command {
    COMMAND_READ = 0x00, /* these four take an address or a mask in their low five bits */
    COMMAND_LATCH = 0x20,
    COMMAND_MASK = 0x40,
    COMMAND_WRITE = 0xA0,
    COMMAND_OPERAND = 0x1F,
    COMMAND_SET_DAY = 0xAF,
    COMMAND_SOUND = 0xC4,
    COMMAND_HIL_SEND = 0xC5,
    COMMAND_WRITE_HIGH = 0xE0, /* and these two in their low four */
    COMMAND_READ_HIGH = 0xF0
};

/* A set bit disables. */
enum mask {
    MASK_KEYS = 0x01,
    MASK_RESET = 0x02,
    MASK_TIMERS = 0x04,
    MASK_TICK = 0x08,
    MASK_HANDSHAKE = 0x10
};

/* In `timers_on`; the first three also in RAM_TIMER_STATUS. */
enum timer_bit {
    TIMER_MATCH = 0x80,
    TIMER_DELAY = 0x40,
    TIMER_CYCLE = 0x20,
    TIMER_HANDSHAKE = 0x01,
    TIMER_USERS = TIMER_MATCH | TIMER_DELAY | TIMER_CYCLE,
    TIMER_MISSED_CYCLES = 0x1F
};

enum report {
    REPORT_TICK = 0x01,
    REPORT_KNOB = 0x02,
    REPORT_REPLY = 0x04,
    REPORT_HANDSHAKE = 0x08
};

enum {
    CONFIGURATION_HIL = 0x28,
    LANGUAGE_HIL_US = 0x1F,
    EXTENDED_WITH_SOUND = 0x1B,
    HIL_ONE_DEVICE_CONFIGURED = 0x09,
    HIL_ADDRESS = 0x07,
    HIL_KEYBOARD_ADDRESS = 1,
    HIL_IS_COMMAND = 0x08,
    HIL_DESCRIBE = 0x03,
    HIL_US_KEYBOARD_ID = 0xDF
};

static uint32_t load(const struct keyboard_controller *controller, unsigned at, unsigned size)
{
    uint32_t value = 0;
    for (unsigned i = size; i-- > 0;)
        value = value << 8 | controller->ram[at + i];
    return value;
}

static void store(struct keyboard_controller *controller, unsigned at, unsigned size,
                  uint32_t value)
{
    for (unsigned i = 0; i < size; i++, value >>= 8)
        controller->ram[at + i] = (uint8_t)value;
}

/* Returns whether the counter overflowed. */
static bool count(struct keyboard_controller *controller, unsigned at, unsigned size)
{
    store(controller, at, size, load(controller, at, size) + 1);
    return load(controller, at, size) == 0;
}

static bool enabled(const struct keyboard_controller *controller, enum mask source)
{
    return (controller->ram[RAM_MASK] & source) == 0;
}

/* Output ------------------------------------------------------------------------------------- */

static void send(struct keyboard_controller *controller, unsigned kind, uint8_t byte)
{
    controller->output = byte;
    controller->status = (uint8_t)((controller->status & ~STATUS_KIND) | STATUS_OUTPUT_FULL);
    controller->status |= (uint8_t)kind;
    irq_set(&controller->irq, true);
}

static unsigned modifier_status(struct key_press press)
{
    return (press.shift ? 0U : STATUS_SHIFT_UP) | (press.control ? 0U : STATUS_CONTROL_UP);
}

static bool take_report(struct keyboard_controller *controller, enum report report)
{
    bool due = (controller->to_report & report) != 0;
    controller->to_report &= (uint8_t)~report;
    return due;
}

static bool send_timers(struct keyboard_controller *controller)
{
    uint8_t *timers = &controller->ram[RAM_TIMER_STATUS];
    bool tick = enabled(controller, MASK_TICK) && take_report(controller, REPORT_TICK);
    bool timer = enabled(controller, MASK_TIMERS) && (*timers & TIMER_USERS) != 0;
    if (tick || timer)
        send(controller, (tick ? STATUS_TICK : 0U) | (timer ? STATUS_TIMER : 0U), *timers);
    if (timer)
        *timers = 0;
    return tick || timer;
}

static void send_knob(struct keyboard_controller *controller)
{
    int32_t steps = controller->knob;
    steps = steps > KNOB_LIMIT ? KNOB_LIMIT : steps < -KNOB_LIMIT ? -KNOB_LIMIT : steps;
    controller->knob = 0;
    /* The controller counts anticlockwise. */
    send(controller, STATUS_KNOB | modifier_status(controller->held), (uint8_t)-steps);
}

static void send_hil_reply(struct keyboard_controller *controller)
{
    uint8_t *reply = controller->hil_reply;
    send(controller, controller->hil_reply_length % 2 ? STATUS_HIL_DATA : STATUS_HIL_STATUS,
         reply[0]);
    memmove(reply, reply + 1, --controller->hil_reply_length);
}

/* Fills the output register, if it is free, with the most urgent thing to tell. */
static void report(struct keyboard_controller *controller)
{
    if (enabled(controller, MASK_HANDSHAKE) && take_report(controller, REPORT_HANDSHAKE)) {
        controller->status |= STATUS_NMI_FROM_TIMER;
        irq_set(&controller->nmi, true);
    }
    if ((controller->status & STATUS_OUTPUT_FULL) || timer_running(&controller->self_test))
        return;
    bool keys = enabled(controller, MASK_KEYS);
    if (keys && controller->key.code != HP_KEY_NONE) {
        send(controller, STATUS_KEY | modifier_status(controller->key), controller->key.code);
        controller->key.code = HP_KEY_NONE;
    } else if (send_timers(controller)) {
        return;
    } else if (keys && take_report(controller, REPORT_KNOB)) {
        send_knob(controller);
    } else if (take_report(controller, REPORT_REPLY)) {
        send(controller, STATUS_REPLY, controller->ram[controller->read_at]);
    } else if (controller->hil_reply_length > 0) {
        send_hil_reply(controller);
    }
}

/* The tick ----------------------------------------------------------------------------------- */

static void press_reset(struct keyboard_controller *controller)
{
    if (!enabled(controller, MASK_RESET))
        return;
    controller->timers_on &= (uint8_t)~TIMER_HANDSHAKE;
    controller->status &= (uint8_t)~STATUS_NMI_FROM_TIMER;
    irq_set(&controller->nmi, true);
}

static bool is_reset(struct key_press press)
{
    return press.code == HP_KEY_PAUSE && press.shift;
}

static void scan_keys(struct keyboard_controller *controller)
{
    uint8_t *ram = controller->ram;
    ram[RAM_MODIFIERS] = (uint8_t)(modifier_status(controller->held) >> 4);
    if (is_reset(controller->typed)) {
        press_reset(controller);
        controller->typed.code = HP_KEY_NONE;
    } else if (controller->typed.code != HP_KEY_NONE && controller->key.code == HP_KEY_NONE) {
        controller->key = controller->typed;
        controller->typed.code = HP_KEY_NONE;
        ram[RAM_REPEAT_COUNT] = ram[RAM_REPEAT_DELAY];
    } else if (controller->held.code != HP_KEY_NONE && count(controller, RAM_REPEAT_COUNT, 1)) {
        ram[RAM_REPEAT_COUNT] = ram[RAM_REPEAT_RATE];
        if (ram[RAM_REPEAT_RATE] != 0 && !is_reset(controller->held))
            controller->key = controller->held;
    }
    if (--ram[RAM_KNOB_COUNT] == 0) {
        ram[RAM_KNOB_COUNT] = ram[RAM_KNOB_PERIOD];
        if (controller->knob != 0)
            controller->to_report |= REPORT_KNOB;
    }
}

static void count_time(struct keyboard_controller *controller)
{
    (void)count(controller, RAM_TIME, 3);
    if (load(controller, RAM_TIME, 3) >= KEYBOARD_TICKS_PER_DAY) {
        store(controller, RAM_TIME, 3, 0);
        (void)count(controller, RAM_DAY, 2);
    }
    controller->to_report |= REPORT_TICK;
}

static void count_timers(struct keyboard_controller *controller)
{
    uint8_t on = controller->timers_on;
    uint8_t *expired = &controller->ram[RAM_TIMER_STATUS];
    if ((on & TIMER_MATCH) && load(controller, RAM_MATCH, 3) == load(controller, RAM_TIME, 3)) {
        *expired |= TIMER_MATCH;
        controller->timers_on &= (uint8_t)~TIMER_MATCH;
    }
    if ((on & TIMER_DELAY) && count(controller, RAM_DELAY, 3))
        *expired |= TIMER_DELAY;
    if ((on & TIMER_CYCLE) && count(controller, RAM_CYCLE, 3)) {
        if ((*expired & TIMER_CYCLE) && (*expired & TIMER_MISSED_CYCLES) != TIMER_MISSED_CYCLES)
            ++*expired;
        *expired |= TIMER_CYCLE;
        store(controller, RAM_CYCLE, 3, load(controller, RAM_CYCLE_RELOAD, 3));
    }
    if ((on & TIMER_HANDSHAKE) && count(controller, RAM_HANDSHAKE, 2))
        controller->to_report |= REPORT_HANDSHAKE;
}

static void on_tick(void *context)
{
    struct keyboard_controller *controller = context;
    timer_start_on_beat(&controller->tick, KEYBOARD_TICKS_PER_SECOND);
    scan_keys(controller);
    count_time(controller);
    count_timers(controller);
    sound_tick(&controller->sound);
    report(controller);
}

/* Input -------------------------------------------------------------------------------------- */

static void cancel_timer(struct keyboard_controller *controller, unsigned timer, unsigned status)
{
    controller->timers_on &= (uint8_t)~timer;
    controller->ram[RAM_TIMER_STATUS] &= (uint8_t)~status;
}

static void begin_write(struct keyboard_controller *controller, unsigned at)
{
    controller->write_at = (uint8_t)at;
    switch (at) {
    case RAM_TIME:
        store(controller, RAM_TIME, 3, 0);
        break;
    case RAM_HANDSHAKE:
        cancel_timer(controller, TIMER_HANDSHAKE, 0);
        (void)take_report(controller, REPORT_HANDSHAKE);
        irq_set(&controller->nmi, false);
        break;
    case RAM_MATCH:
        cancel_timer(controller, TIMER_MATCH, TIMER_MATCH);
        break;
    case RAM_DELAY:
        cancel_timer(controller, TIMER_DELAY, TIMER_DELAY);
        break;
    case RAM_CYCLE:
        cancel_timer(controller, TIMER_CYCLE, TIMER_CYCLE | TIMER_MISSED_CYCLES);
        break;
    default:
        break;
    }
}

/* The last byte of a setting puts it into effect. */
static void finish_write(struct keyboard_controller *controller, unsigned at)
{
    uint8_t *ram = controller->ram;
    switch (at) {
    case RAM_BEEP_PITCH:
        sound_beep(&controller->sound, ram[RAM_BEEP_PITCH], 256U - ram[RAM_BEEP_TIME]);
        break;
    case RAM_KNOB_PERIOD:
        ram[RAM_KNOB_COUNT] = ram[RAM_KNOB_PERIOD];
        break;
    case RAM_HANDSHAKE + 1:
        controller->timers_on |= TIMER_HANDSHAKE;
        break;
    case RAM_MATCH + 2:
        controller->timers_on |= TIMER_MATCH;
        break;
    case RAM_DELAY + 2:
        controller->timers_on |= TIMER_DELAY;
        break;
    case RAM_CYCLE + 2:
        controller->timers_on |= TIMER_CYCLE;
        store(controller, RAM_CYCLE_RELOAD, 3, load(controller, RAM_CYCLE, 3));
        break;
    default:
        break;
    }
}

static void accept_data(struct keyboard_controller *controller, uint8_t byte)
{
    unsigned at = controller->write_at;
    if (at == 0)
        return;
    /* The time is added in, so that a tick between its bytes is not lost. */
    if (at >= RAM_TIME && at < RAM_DAY)
        store(controller, RAM_TIME, 3,
              load(controller, RAM_TIME, 3) + ((uint32_t)byte << 8 * (at - RAM_TIME)));
    else
        controller->ram[at] = byte;
    finish_write(controller, at++);
    controller->write_at = at == RAM_SETTINGS_END || at == KEYBOARD_RAM_SIZE ? 0 : (uint8_t)at;
}

static void begin_read(struct keyboard_controller *controller, unsigned at)
{
    for (unsigned i = 0; i < SOUND_BEEPER; i++)
        controller->ram[RAM_VOICE_TIMERS + i] = (uint8_t)controller->sound.voices[i].ticks_left;
    controller->read_at = (uint8_t)at;
    controller->to_report |= REPORT_REPLY;
}

/* A command goes round the loop and comes back, after any data that the keyboard adds. */
static void send_round_hil_loop(struct keyboard_controller *controller)
{
    uint8_t address = controller->ram[RAM_BUFFER] & HIL_ADDRESS;
    uint8_t command = controller->ram[RAM_BUFFER + 1];
    uint8_t *reply = controller->hil_reply;
    if (address == HIL_KEYBOARD_ADDRESS && command == HIL_DESCRIBE) {
        *reply++ = address;
        *reply++ = HIL_US_KEYBOARD_ID;
    }
    *reply++ = address | HIL_IS_COMMAND;
    *reply++ = command;
    controller->hil_reply_length = (uint8_t)(reply - controller->hil_reply);
}

static void accept_8042_command(struct keyboard_controller *controller, uint8_t command)
{
    if (command >= COMMAND_READ_HIGH)
        begin_read(controller, RAM_BUFFER + (unsigned)command - COMMAND_READ_HIGH);
    else if (command >= COMMAND_WRITE_HIGH)
        begin_write(controller, RAM_BUFFER + (unsigned)command - COMMAND_WRITE_HIGH);
    else if (command == COMMAND_SOUND)
        sound_command(&controller->sound, &controller->ram[RAM_BUFFER]);
    else if (command == COMMAND_HIL_SEND)
        send_round_hil_loop(controller);
}

static void accept_command(struct keyboard_controller *controller, uint8_t command)
{
    unsigned operand = command & COMMAND_OPERAND;
    uint8_t *ram = controller->ram;
    controller->write_at = 0;
    switch (command & ~COMMAND_OPERAND) {
    case COMMAND_READ:
        begin_read(controller, operand);
        break;
    case COMMAND_LATCH: /* the operand names the last of the five bytes */
        memcpy(&ram[RAM_LATCH], &ram[RAM_SETTINGS + operand + 1 - LATCH_SIZE], LATCH_SIZE);
        break;
    case COMMAND_MASK:
        ram[RAM_MASK] = (uint8_t)operand;
        break;
    case COMMAND_WRITE:
        begin_write(controller, command == COMMAND_SET_DAY ? RAM_DAY : RAM_SETTINGS + operand);
        break;
    default:
        if (controller->chip == KEYBOARD_8042)
            accept_8042_command(controller, command);
        break;
    }
}

static void on_accept(void *context)
{
    struct keyboard_controller *controller = context;
    if (timer_running(&controller->self_test)) {
        timer_start_at(&controller->accept, controller->self_test.due);
        return;
    }
    controller->status &= (uint8_t)~STATUS_INPUT_FULL;
    if (controller->status & STATUS_COMMAND)
        accept_command(controller, controller->input);
    else
        accept_data(controller, controller->input);
    report(controller);
}

static void on_self_test_done(void *context)
{
    send(context, STATUS_SELF_TEST, SELF_TEST_PASSED);
}

/* The device --------------------------------------------------------------------------------- */

void keyboard_controller_init(struct keyboard_controller *controller, enum keyboard_chip chip,
                              struct clock *clock, struct irq_line irq, struct irq_line nmi)
{
    *controller = (struct keyboard_controller){.chip = chip, .irq = irq, .nmi = nmi};
    timer_init(&controller->tick, clock, on_tick, controller);
    timer_init(&controller->accept, clock, on_accept, controller);
    timer_init(&controller->self_test, clock, on_self_test_done, controller);
    timer_start_on_beat(&controller->tick, KEYBOARD_TICKS_PER_SECOND);
}

/* The time of day survives. */
static void controller_reset(void *device)
{
    struct keyboard_controller *controller = device;
    uint8_t *ram = controller->ram;
    controller->status = controller->write_at = controller->timers_on = controller->to_report = 0;
    controller->hil_reply_length = 0;
    ram[RAM_MASK] = COMMAND_OPERAND;
    ram[RAM_TIMER_STATUS] = 0;
    ram[RAM_KNOB_COUNT] = ram[RAM_KNOB_PERIOD] = 1;
    if (controller->chip == KEYBOARD_8042) {
        ram[RAM_CONFIGURATION] = CONFIGURATION_HIL;
        ram[RAM_LANGUAGE] = LANGUAGE_HIL_US;
        ram[RAM_HIL_KEYBOARDS] = 1;
        ram[RAM_HIL_STATUS] = HIL_ONE_DEVICE_CONFIGURED;
        ram[RAM_EXTENDED_CONFIGURATION] = EXTENDED_WITH_SOUND;
    }
    sound_reset(&controller->sound);
    irq_set(&controller->irq, false);
    irq_set(&controller->nmi, false);
    timer_stop(&controller->accept);
    timer_start(&controller->self_test, clock_from_us(controller->tick.clock, SELF_TEST_US));
}

static bool is_status_register(uint32_t offset)
{
    return (offset & 2) != 0;
}

static bool controller_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    struct keyboard_controller *controller = device;
    if (!bus_reaches_odd_byte(offset, width))
        return true;
    if (is_status_register(offset)) {
        *value = controller->status;
        return true;
    }
    *value = controller->output;
    controller->status &= (uint8_t)~STATUS_OUTPUT_FULL;
    irq_set(&controller->irq, false);
    report(controller);
    return true;
}

static bool controller_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    struct keyboard_controller *controller = device;
    if (!bus_reaches_odd_byte(offset, width))
        return true;
    controller->input = (uint8_t)value;
    controller->status &= (uint8_t)~STATUS_COMMAND;
    controller->status |= STATUS_INPUT_FULL | (is_status_register(offset) ? STATUS_COMMAND : 0);
    if (!timer_running(&controller->accept))
        timer_start(&controller->accept, clock_from_us(controller->tick.clock, ACCEPT_US));
    return true;
}

static void visit_press(struct state *state, const char *name, struct key_press *press)
{
    state_enter(state, name);
    state_u8(state, "code", &press->code);
    state_bool(state, "shift", &press->shift);
    state_bool(state, "control", &press->control);
    state_leave(state);
}

static void controller_visit(void *device, struct state *state)
{
    struct keyboard_controller *controller = device;
    state_irq(state, "irq", &controller->irq);
    state_irq(state, "nmi", &controller->nmi);
    state_timer(state, "tick", &controller->tick);
    state_timer(state, "accept", &controller->accept);
    state_timer(state, "self_test", &controller->self_test);
    state_u8(state, "status", &controller->status);
    state_u8(state, "input", &controller->input);
    state_u8(state, "output", &controller->output);
    state_bytes(state, "ram", controller->ram, sizeof controller->ram);
    STATE_BELOW(state, "write_at", controller->write_at, KEYBOARD_RAM_SIZE);
    STATE_BELOW(state, "read_at", controller->read_at, KEYBOARD_RAM_SIZE);
    state_u8(state, "timers_on", &controller->timers_on);
    state_u8(state, "to_report", &controller->to_report);
    visit_press(state, "typed", &controller->typed);
    visit_press(state, "key", &controller->key);
    visit_press(state, "held", &controller->held);
    state_i32(state, "knob", &controller->knob);
    state_bytes(state, "hil_reply", controller->hil_reply, sizeof controller->hil_reply);
    STATE_BELOW(state, "hil_reply_length", controller->hil_reply_length, KEYBOARD_HIL_REPLY_SIZE);
    sound_visit(&controller->sound, state);
}

const struct device_ops keyboard_controller_ops = {
    .read = controller_read,
    .write = controller_write,
    .reset = controller_reset,
    .visit = controller_visit,
};

/* The user's side ---------------------------------------------------------------------------- */

void keyboard_controller_set_time(struct keyboard_controller *controller, uint16_t day,
                                  uint32_t ticks)
{
    store(controller, RAM_DAY, 2, day);
    store(controller, RAM_TIME, 3, ticks);
}

bool keyboard_controller_drained(const struct keyboard_controller *controller)
{
    unsigned unread_key = STATUS_KEY | STATUS_OUTPUT_FULL;
    return controller->typed.code == HP_KEY_NONE && controller->key.code == HP_KEY_NONE &&
           (controller->status & unread_key) != unread_key;
}

bool keyboard_controller_press(struct keyboard_controller *controller, struct key_press press)
{
    /* RESET must get through when software has stopped reading keys. */
    if (!is_reset(press) && !keyboard_controller_drained(controller))
        return false;
    controller->typed = press;
    return true;
}

void keyboard_controller_hold(struct keyboard_controller *controller, struct key_press held)
{
    controller->held = held;
}

void keyboard_controller_turn_knob(struct keyboard_controller *controller, int steps)
{
    int64_t total = (int64_t)controller->knob + steps;
    if (total >= INT16_MIN && total <= INT16_MAX)
        controller->knob = (int32_t)total;
}
