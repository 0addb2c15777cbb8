/* The registers of paths and interfaces: STATUS, CONTROL, READIO, WRITEIO, RESET, BREAK and SC. */
#include "basic/console/registers.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/serial.h"
#include "basic/io/buffer.h"
#include "basic/io/operands.h"
#include "basic/io/port.h"
#include "basic/io/transfer.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"

enum path_register {
    PATH_CLASS = 0,
    PATH_SELECT_CODE = 1,
    PATH_DEVICE_COUNT = 2,
    PATH_FIRST_SELECTOR = 3,
};

/* Select code 32. */
enum processor_register {
    PROCESSOR_PARITY_CHECKING = 0,
    PROCESSOR_EXTERNAL_CACHE = 1,
    PROCESSOR_FLOATING_POINT = 2,
    PROCESSOR_INSTRUCTION_CACHE = 3,
    PROCESSOR_BATTERY_CLOCK = 4,
};

/* READIO and WRITEIO take these in place of a select code. */
enum {
    MEMORY_BYTE = 9826,
    MEMORY_WORD = -9826,
    MEMORY_PLACE = 9827, /* READIO: a variable's address. WRITEIO: calls machine code */
};

/* ---- Paths ---- */

static double device_path_status(const struct device *device, int number)
{
    if (number == PATH_SELECT_CODE)
        return device->select_code;
    if (number == PATH_DEVICE_COUNT)
        return device->address_count;
    if (number < PATH_FIRST_SELECTOR || number - PATH_FIRST_SELECTOR >= device->address_count)
        raise_error(ERR_BAD_REGISTER);
    return device_selector(device, number - PATH_FIRST_SELECTOR);
}

static double path_status(const struct value *operand, int number)
{
    if (number == PATH_CLASS && !operand->path->path)
        return 0;
    struct stream *stream = path_operand(operand)->stream;
    if (number == PATH_CLASS)
        return stream->ops->class;
    if (device_of(stream))
        return device_path_status(device_of(stream), number);
    return stream->ops->status(stream, number);
}

static void control_buffer(struct buffer *buffer, int first, const struct value *items)
{
    int32_t values[BUFFER_MAX_CONTROL_VALUES];
    int count = 0;
    for (; is_given(&items[count]); count++) {
        if (count == BUFFER_MAX_CONTROL_VALUES)
            raise_error(ERR_BAD_REGISTER);
        values[count] = real_to_long(items[count].real);
    }
    buffer_control(buffer, first, values, count);
}

static void control_path(struct path *path, int number, const struct value *items)
{
    struct stream *stream = path->stream;
    if (path->busy)
        raise_error(ERR_NESTED_IO);
    if (stream->ops->class == STREAM_BUFFER) {
        control_buffer((struct buffer *)stream, number, items);
        return;
    }
    if (number == PATH_CLASS || !stream->ops->control)
        raise_error(ERR_BAD_REGISTER);
    transfers_await(path);
    for (; is_given(items); items++)
        stream->ops->control(stream, number++, real_to_long(items->real));
}

/* ---- Interfaces ---- */

static int32_t processor_status(int number)
{
    switch (number) {
    case PROCESSOR_EXTERNAL_CACHE:
        return cpu_cache_is_on(CACHE_EXTERNAL);
    case PROCESSOR_INSTRUCTION_CACHE:
        return cpu_cache_is_on(CACHE_INSTRUCTION);
    case PROCESSOR_FLOATING_POINT:
        return cpu_computer()->has_68020;
    case PROCESSOR_PARITY_CHECKING:
    case PROCESSOR_BATTERY_CLOCK:
        return 0;
    default:
        raise_error(ERR_BAD_REGISTER);
    }
}

/* The memory has no parity, and a kernel built for the 68881 cannot do without it. */
static void processor_control(int number, int32_t value)
{
    if (number < PROCESSOR_PARITY_CHECKING || number > PROCESSOR_INSTRUCTION_CACHE)
        raise_error(ERR_BAD_REGISTER);
    if (number == PROCESSOR_EXTERNAL_CACHE)
        cpu_switch_cache(CACHE_EXTERNAL, value != 0);
    else if (number == PROCESSOR_INSTRUCTION_CACHE)
        cpu_switch_cache(CACHE_INSTRUCTION, value != 0);
}

/* The select code of anything that has registers. */
static int register_owner(double selector)
{
    const struct selector parsed = selector_parse(selector);
    const int code = parsed.select_code;
    if (code > SELECT_CODE_KEYBOARD && code != SELECT_CODE_PROCESSOR && !interface_at(code))
        raise_error(ERR_NO_INTERFACE);
    if (parsed.address.length > 0)
        raise_error(ERR_BAD_SELECTOR);
    return code;
}

static int32_t interface_status(int select_code, int number)
{
    if (select_code == SELECT_CODE_CRT)
        return crt_status(number);
    if (select_code == SELECT_CODE_KEYBOARD)
        return kbd_status(number);
    if (select_code == SELECT_CODE_PROCESSOR)
        return processor_status(number);
    int32_t value;
    port_check(interface_at(select_code)->status(select_code, number, &value));
    return value;
}

static void interface_control(int select_code, int number, int32_t value)
{
    if (select_code == SELECT_CODE_CRT) {
        crt_control(number, value);
    } else if (select_code == SELECT_CODE_KEYBOARD) {
        kbd_control(number, value);
    } else if (select_code == SELECT_CODE_PROCESSOR) {
        processor_control(number, value);
    } else {
        if (number == 0 && value != 0) /* resets the card */
            transfers_abort_at(select_code);
        port_check(interface_at(select_code)->control(select_code, number, value));
    }
}

/* ---- Statements ---- */

static void status(struct value *operands)
{
    int number = integer_or(&operands[1], 0);
    for (const struct value *item = &operands[2]; is_given(item); item++, number++)
        target_assign_real(&item->target,
                           operands[0].type == TYPE_PATH
                               ? path_status(operands, number)
                               : interface_status(register_owner(operands[0].real), number));
}

static void control(struct value *operands)
{
    int number = integer_or(&operands[1], 0);
    if (operands[0].type == TYPE_PATH) {
        control_path(path_operand(operands), number, &operands[2]);
        return;
    }
    const int select_code = register_owner(operands[0].real);
    for (const struct value *item = &operands[2]; is_given(item); item++)
        interface_control(select_code, number++, real_to_long(item->real));
}

static void reset_resource(struct value *operands)
{
    struct path *path = operands->type == TYPE_PATH ? path_operand(operands) : NULL;
    if (!path || device_of(path->stream)) {
        interface_control(card_operand(operands), 0, 1);
        return;
    }
    if (path->busy)
        raise_error(ERR_NESTED_IO);
    if (path->stream->ops->class == STREAM_FILE)
        transfers_await(path);
    path->stream->ops->reset(path->stream);
}

static void send_break(struct value *operands)
{
    struct device scratch;
    const struct device *device = device_operand(operands, &scratch);
    const int select_code = device->select_code;
    if (!device_is(device, INTERFACE_SERIAL))
        raise_error(ERR_IO_NOT_ALLOWED);
    port_acquire(select_code, OUTBOUND);
    const enum interface_result result =
        interface_at(select_code)->control(select_code, SERIAL_INTERRUPT, 1);
    port_release(select_code);
    port_check(result);
}

static void select_code_of(struct value *operands)
{
    set_integer(operands, (int16_t)stream_select_code(path_operand(operands)->stream));
}

static uint32_t address_operand(double number)
{
    if (number < INT32_MIN || number > INT32_MAX)
        raise_error(ERR_BAD_VALUE);
    return (uint32_t)real_to_long(number);
}

static uint16_t card_offset(int select_code, double number)
{
    if (select_code < 0 || select_code >= SELECT_CODE_COUNT)
        raise_error(ERR_BAD_SELECTOR);
    return (uint16_t)real_to_long(number);
}

static double variable_address(const struct value *argument)
{
    if (argument->type != TYPE_TARGET)
        raise_error(ERR_FUNCTION_ARGUMENT);
    return (int32_t)(uintptr_t)argument->target.address;
}

static void read_io(struct value *operands)
{
    const int select_code = operands[0].integer;
    if (select_code == MEMORY_PLACE) {
        set_real(operands, variable_address(&operands[1]));
        return;
    }
    struct value where = operands[1];
    if (where.type == TYPE_TARGET)
        target_fetch(&operands[1].target, &where);
    const double number = value_real(&where);

    uint8_t byte = 0;
    uint16_t word = 0;
    const bool answered =
        select_code == MEMORY_WORD ? cpu_peek16(address_operand(number), &word)
        : select_code == MEMORY_BYTE
            ? cpu_peek8(address_operand(number), &byte)
            : interface_peek(select_code, card_offset(select_code, number), &byte);
    if (!answered)
        raise_error(ERR_NO_SUCH_ADDRESS);
    set_integer(operands, (int16_t)(word | byte));
}

static bool write_anywhere(int select_code, double number, int32_t value)
{
    switch (select_code) {
    case MEMORY_BYTE:
        return cpu_poke8(address_operand(number), (uint8_t)value);
    case MEMORY_WORD:
        return cpu_poke16(address_operand(number), (uint16_t)value);
    case MEMORY_PLACE:
        return cpu_call(address_operand(number), (uint32_t)value);
    default:
        return interface_poke(select_code, card_offset(select_code, number), (uint8_t)value);
    }
}

static void write_io(struct value *operands)
{
    if (!write_anywhere(operands[0].integer, operands[1].real, real_to_long(operands[2].real)))
        raise_error(ERR_NO_SUCH_ADDRESS);
}

/* The manual's interface reset table. */
static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON) {
        ports_start();
        return;
    }
    const bool resets_cards = reason == RESET_KEY || reason == RESET_SCRATCH_A;
    if (resets_cards)
        transfers_abort(NULL);
    for (int select_code = 0; select_code < SELECT_CODE_COUNT; select_code++) {
        const struct interface_driver *driver = interface_at(select_code);
        if (!driver)
            continue;
        driver->enable_interrupt(select_code, false);
        driver->set_interrupt_mask(select_code, 0);
        if (resets_cards)
            driver->reset(select_code);
    }
}

static const struct keyword keywords[] = {
    {"STATUS " PATH_OR_SELECTOR "[,%integer];%numeric_target{,%numeric_target}", .action = status},
    {"CONTROL " PATH_OR_SELECTOR "[,%integer];%real{,%real}", .action = control},
    {"RESET " PATH_OR_SELECTOR, .action = reset_resource},
    {"BREAK " PATH_OR_SELECTOR, .action = send_break},
    {"SC(%path)", .action = select_code_of, .result = TYPE_INTEGER},
    {"READIO(%integer,%argument)", .action = read_io, .result = TYPE_NUMBER},
    {"WRITEIO %integer,%real;%real", .action = write_io},
};

const struct module registers_module = {KEYWORDS(keywords), .reset = reset, .poll = ports_attend};
