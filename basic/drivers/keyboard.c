#include "basic/drivers/keyboard.h"

#include "basic/drivers/controller.h"
#include "basic/drivers/cpu.h"

enum {
    QUEUE_SIZE = 64,
    NMI_LEVEL = 7
};
enum kind_bit {
    SHIFT_UP = 1,
    CONTROL_UP = 2,
    FROM_KNOB = 4
};
enum {
    EXTRAS_SOUND_CHIP = 0x08
};

/* The handler alone moves `head`, and the foreground alone `tail`. */
static struct keystroke queue[QUEUE_SIZE];
static volatile uint8_t head, tail;
static volatile enum keyboard_break pending_break;
static uint8_t mask;

static void receive(uint8_t kind, uint8_t data)
{
    const struct keystroke stroke = {
        .code = kind & FROM_KNOB ? CODE_KNOB : data,
        .shift = !(kind & SHIFT_UP),
        .control = !(kind & CONTROL_UP),
        .turn = (int8_t)(kind & FROM_KNOB ? -data : 0), /* it counts anticlockwise */
    };
    const uint8_t next = (uint8_t)((head + 1U) % QUEUE_SIZE);
    if (keyboard_is_clear_io(&stroke) && !(mask & KEYBOARD_QUEUE_CLEAR_IO)) {
        if (pending_break == BREAK_NONE)
            pending_break = BREAK_CLEAR_IO;
    } else if (next != tail) {
        queue[head] = stroke;
        head = next;
    }
    cpu_attention = 1;
}

static void serve_reset_key(void *context)
{
    (void)context;
    controller_clear_nmi();
    pending_break = BREAK_RESET;
    cpu_attention = 1;
}

void keyboard_init(void)
{
    static struct interrupt_handler reset_key = {.serve = serve_reset_key};
    cpu_add_handler(NMI_LEVEL, &reset_key);
    controller_on_key(receive);
    keyboard_set_mask(0);
}

bool keyboard_take(struct keystroke *stroke)
{
    const uint16_t saved = cpu_mask_interrupts();
    const bool found = head != tail;
    if (found) {
        *stroke = queue[tail];
        tail = (uint8_t)((tail + 1U) % QUEUE_SIZE);
    }
    cpu_restore_interrupts(saved);
    return found;
}

bool keyboard_has_keys(void)
{
    return head != tail;
}

enum keyboard_break keyboard_pending_break(void)
{
    return pending_break;
}

void keyboard_set_break(enum keyboard_break kind)
{
    pending_break = kind;
}

/* The controller counts upward to zero, so intervals are sent negated. */
void keyboard_set_repeat(unsigned delay, unsigned interval)
{
    controller_send(COMMAND_REPEAT_DELAY, 0 - delay, 1);
    controller_send(COMMAND_REPEAT_RATE, 0 - interval, 1);
}

void keyboard_set_knob_period(unsigned hundredths)
{
    controller_send(COMMAND_KNOB_PERIOD, hundredths, 1);
}

void keyboard_set_mask(uint8_t disabled)
{
    unsigned sources = disabled & (KEYBOARD_MASK_KEYS | KEYBOARD_MASK_RESET);
    if (disabled & KEYBOARD_IGNORE_RESET)
        sources |= KEYBOARD_MASK_RESET;
    mask = disabled;
    controller_send(COMMAND_SET_MASK | KEYBOARD_MASK_UNUSED | sources, 0, 0);
}

uint8_t keyboard_mask(void)
{
    return mask;
}

uint8_t keyboard_configuration(void)
{
    return controller_read(COMMAND_READ_CONFIGURATION);
}

uint8_t keyboard_language(void)
{
    return controller_read(COMMAND_READ_LANGUAGE);
}

void keyboard_beep(unsigned pitch, unsigned hundredths)
{
    controller_send(COMMAND_BEEP, pitch << 8 | (uint8_t)(0 - hundredths), 2);
}

bool keyboard_sound(const uint8_t bytes[4])
{
    if (!(keyboard_configuration() & KEYBOARD_HIL) ||
        !(controller_read(COMMAND_READ_EXTRAS) & EXTRAS_SOUND_CHIP))
        return false;
    for (unsigned i = 0; i < 4; i++)
        controller_send(COMMAND_WRITE_BUFFER + i, bytes[i], 1);
    controller_send(COMMAND_SOUND, 0, 0);
    return true;
}

int keyboard_hil_send(unsigned address, bool is_command, uint8_t byte, uint8_t reply[HIL_REPLY_MAX])
{
    enum {
        FRAME_IS_COMMAND = 0x08,
        TIMEOUT_TICKS = 2
    };
    const uint16_t saved = controller_begin();
    controller_send(COMMAND_WRITE_BUFFER, address | (is_command ? FRAME_IS_COMMAND : 0), 1);
    controller_send(COMMAND_WRITE_BUFFER + 1, byte, 1);
    controller_send(COMMAND_WRITE_BUFFER + 2, 0U - TIMEOUT_TICKS, 1);
    controller_send(COMMAND_HIL_SEND, 0, 0);
    int count = 0;
    int frame = 0;
    while ((frame = controller_read_hil()) >= 0 && !(frame >> 8 & FRAME_IS_COMMAND)) {
        if (count < HIL_REPLY_MAX)
            reply[count++] = (uint8_t)frame;
    }
    controller_end(saved);
    return frame < 0 && is_command ? -1 : count;
}

unsigned keyboard_hil_devices(void)
{
    enum {
        DEVICE_COUNT = 0x07
    };
    return controller_read(COMMAND_READ_LOOP_STATUS) & DEVICE_COUNT;
}
