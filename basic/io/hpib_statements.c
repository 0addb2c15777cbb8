/* The statements that manage the HP-IB. Their bus sequences are those of the manual. */
#include "basic/io/addressing.h"
#include "basic/io/operands.h"
#include "basic/io/port.h"
#include "basic/io/transfer.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/real.h"

enum addressing {
    ADDRESS_OPTIONAL,
    ADDRESS_REQUIRED,
    ADDRESS_FORBIDDEN,
};

enum {
    POLL_CONFIGURATION_MASK = 0x0F
};

struct bus_use {
    struct device device;
    bool acquired;
    bool polling;
};

static void release_bus(void *state)
{
    const struct bus_use *use = state;
    /* Left in serial poll mode, every device would answer ENTER with its status byte. */
    if (use->polling)
        (void)hpib_command(use->device.select_code, (const uint8_t[]){HPIB_SPD, HPIB_UNT}, 2);
    if (use->acquired)
        port_release(use->device.select_code);
}

static void find_bus(struct device *device, const struct value *operand, enum addressing addressing)
{
    struct device scratch;
    *device = *device_operand(operand, &scratch);
    if (!device_is(device, INTERFACE_HPIB))
        raise_error(ERR_IO_NOT_ALLOWED);
    if (addressing == (device_is_addressed(device) ? ADDRESS_FORBIDDEN : ADDRESS_REQUIRED))
        raise_error(ERR_BAD_SELECTOR);
}

/* The bus stays the statement's until end_bus_use, or an error. */
static const struct device *use_bus(const struct value *operand, enum addressing addressing)
{
    struct bus_use *use = statement_begin(sizeof *use, release_bus);
    find_bus(&use->device, operand, addressing);
    port_acquire(use->device.select_code, OUTBOUND);
    use->acquired = true;
    return &use->device;
}

static int select_code_in_use(void)
{
    return ((const struct bus_use *)statement_state())->device.select_code;
}

static void end_bus_use(struct value *operands)
{
    (void)operands;
    const int select_code = select_code_in_use();
    while (!hpib_driver.drained(select_code))
        port_retry(select_code);
    statement_end();
}

static void require_system_controller(int select_code)
{
    if (!hpib_role(select_code).system_controller)
        raise_error(ERR_NOT_CONTROLLER);
}

static void release_attention(int select_code)
{
    while (!hpib_standby(select_code))
        port_retry(select_code);
    port_progress();
}

/* One command for the devices that are named, or another for the whole bus. */
static void send_to_devices_or_bus(const struct device *device, int addressed, int universal)
{
    if (device_is_addressed(device))
        address_listeners(device);
    send_command(device->select_code, device_is_addressed(device) ? addressed : universal);
}

static void abort_bus(struct value *operands)
{
    struct device bus;
    find_bus(&bus, operands, ADDRESS_FORBIDDEN);
    transfers_abort_at(bus.select_code);

    const int select_code = use_bus(operands, ADDRESS_FORBIDDEN)->select_code;
    const struct hpib_role role = hpib_role(select_code);
    if (role.system_controller) {
        hpib_abort(select_code);
    } else if (role.active_controller) {
        send_own_address(select_code, HPIB_TALK);
        send_command(select_code, HPIB_UNL);
        release_attention(select_code);
    }
    end_bus_use(operands);
}

static void clear(struct value *operands)
{
    send_to_devices_or_bus(use_bus(operands, ADDRESS_OPTIONAL), HPIB_SDC, HPIB_DCL);
    end_bus_use(operands);
}

static void trigger(struct value *operands)
{
    send_to_devices_or_bus(use_bus(operands, ADDRESS_OPTIONAL), HPIB_GET, HPIB_GET);
    end_bus_use(operands);
}

static void local(struct value *operands)
{
    const struct device *device = use_bus(operands, ADDRESS_OPTIONAL);
    const struct hpib_role role = hpib_role(device->select_code);
    if (role.system_controller && !device_is_addressed(device))
        hpib_set_remote(device->select_code, false);
    else if (role.system_controller && !role.active_controller)
        raise_error(ERR_IO_NOT_ALLOWED);
    else
        send_to_devices_or_bus(device, HPIB_GTL, HPIB_GTL);
    end_bus_use(operands);
}

static void local_lockout(struct value *operands)
{
    send_command(use_bus(operands, ADDRESS_FORBIDDEN)->select_code, HPIB_LLO);
    end_bus_use(operands);
}

static void remote(struct value *operands)
{
    const struct device *device = use_bus(operands, ADDRESS_OPTIONAL);
    require_system_controller(device->select_code);
    if (device_is_addressed(device))
        require_active_controller(device->select_code);
    hpib_set_remote(device->select_code, true);
    if (device_is_addressed(device))
        address_listeners(device);
    end_bus_use(operands);
}

/* ---- Polls ---- */

static void serial_poll(struct value *operands)
{
    const struct device *device = use_bus(operands, ADDRESS_REQUIRED);
    const int select_code = device->select_code;
    if (device->address_count > 1)
        raise_error(ERR_BAD_SELECTOR);
    address_talker(device);
    send_command(select_code, HPIB_SPE);

    struct bus_use *use = statement_state();
    uint8_t status;
    bool ended;
    use->polling = true;
    hpib_driver.begin(select_code, INTERFACE_IN, false);
    port_read(select_code, &status, 1, &ended);
    use->polling = false;
    send_command(select_code, HPIB_SPD);
    send_command(select_code, HPIB_UNT);
    end_bus_use(operands);
    set_integer(operands, status);
}

static void parallel_poll(struct value *operands)
{
    const int select_code = use_bus(operands, ADDRESS_FORBIDDEN)->select_code;
    require_active_controller(select_code);
    uint8_t response;
    while (!hpib_parallel_poll(select_code, &response))
        port_retry(select_code);
    end_bus_use(operands);
    set_integer(operands, response);
}

static void configure_poll(struct value *operands)
{
    const struct device *device = use_bus(operands, ADDRESS_REQUIRED);
    send_to_devices_or_bus(device, HPIB_PPC, HPIB_PPC);
    send_command(device->select_code,
                 HPIB_SECONDARY + (operands[1].integer & POLL_CONFIGURATION_MASK));
    end_bus_use(operands);
}

static void unconfigure_poll(struct value *operands)
{
    const struct device *device = use_bus(operands, ADDRESS_OPTIONAL);
    send_to_devices_or_bus(device, HPIB_PPC, HPIB_PPU);
    if (device_is_addressed(device))
        send_command(device->select_code, HPIB_PPD);
    end_bus_use(operands);
}

/* ---- The computer as a device ---- */

static void set_poll_response(struct value *operands)
{
    struct device bus;
    find_bus(&bus, operands, ADDRESS_FORBIDDEN);
    hpib_set_poll_response(bus.select_code, operands[1].integer != 0);
}

static void request(struct value *operands)
{
    struct device bus;
    find_bus(&bus, operands, ADDRESS_FORBIDDEN);
    if (hpib_role(bus.select_code).active_controller)
        raise_error(ERR_IO_NOT_ALLOWED);
    hpib_request(bus.select_code, (uint8_t)operands[1].integer);
}

static void pass_control(struct value *operands)
{
    const struct device *device = use_bus(operands, ADDRESS_REQUIRED);
    const int select_code = device->select_code;
    send_command(select_code, HPIB_UNL);
    send_device_address(select_code, HPIB_TALK, &device->address);
    send_command(select_code, HPIB_TCT);
    end_bus_use(operands);
    hpib_release_control(select_code);
}

/* ---- SEND ---- */

static void begin_send(struct value *operands)
{
    use_bus(operands, ADDRESS_FORBIDDEN);
}

/* The operands are the group and an address, which is absent for the computer's own. */
static void send_one_address(struct value *operands)
{
    static const enum hpib_command groups[] = {HPIB_LISTEN, HPIB_TALK, HPIB_SECONDARY};
    const enum hpib_command group = groups[operands[0].integer];
    if (group == HPIB_SECONDARY)
        send_command(select_code_in_use(), HPIB_SECONDARY | (uint8_t)operands[1].integer);
    else if (is_given(&operands[1]))
        send_address(select_code_in_use(), group, operands[1].integer);
    else
        send_own_address(select_code_in_use(), group);
}

static void send_unaddress(struct value *operands)
{
    send_command(select_code_in_use(), operands[0].integer ? HPIB_UNT : HPIB_UNL);
}

/* A number stands for its low byte. */
static struct text bytes_of(const struct value *item, uint8_t *storage)
{
    if (item->type == TYPE_STRING)
        return item->string;
    *storage = (uint8_t)value_integer(item);
    return (struct text){storage, 1};
}

static void send_commands(struct value *operands)
{
    const int select_code = select_code_in_use();
    require_active_controller(select_code);
    if (!is_given(operands)) {
        (void)hpib_command(select_code, NULL, 0);
        return;
    }
    uint8_t byte;
    const struct text commands = bytes_of(operands, &byte);
    for (int i = 0; i < commands.length; i++)
        send_command(select_code, commands.bytes[i]);
}

static void send_data(struct value *operands)
{
    const struct device *bus = &((const struct bus_use *)statement_state())->device;
    if (!is_given(operands)) {
        if (hpib_role(bus->select_code).active_controller)
            release_attention(bus->select_code);
        return;
    }
    uint8_t byte;
    const struct text data = bytes_of(operands, &byte);
    address_for_data(bus, OUTBOUND);
    hpib_driver.begin(bus->select_code, INTERFACE_OUT, false);
    port_write(bus->select_code, data.bytes, data.length, is_given(&operands[1]));
}

/* A listing has a blank after each bare word, and one between a list and the next word. */
#define BARE_MESSAGE "<MLA ^0@1|MTA ^1@1|UNL ^0@2|UNT ^1@2>"
#define LIST_MESSAGE                                                                               \
    "<LISTEN ^0%integer@1{,^0%integer@1}|TALK ^1%integer@1|SEC ^2%integer@1{,^2%integer@1}|"       \
    "CMD <%value@3{,%value@3}|@3>|DATA <%value{,@4%value}[ END^1]|^_>@4>"
#define MESSAGES "<" BARE_MESSAGE "{" BARE_MESSAGE "}[" LIST_MESSAGE "]|" LIST_MESSAGE ">"

static const struct keyword keywords[] = {
    {"ABORT " PATH_OR_SELECTOR, .action = abort_bus},
    {"CLEAR " PATH_OR_SELECTOR, .action = clear},
    {"TRIGGER " PATH_OR_SELECTOR, .action = trigger},
    {"LOCAL " PATH_OR_SELECTOR, .action = local},
    {"LOCAL LOCKOUT " PATH_OR_SELECTOR, .action = local_lockout},
    {"REMOTE " PATH_OR_SELECTOR, .action = remote},
    {"SPOLL(" PATH_OR_SELECTOR ")", .action = serial_poll, .result = TYPE_INTEGER},
    {"PPOLL(" PATH_OR_SELECTOR ")", .action = parallel_poll, .result = TYPE_INTEGER},
    {"PPOLL CONFIGURE " PATH_OR_SELECTOR ";%integer", .action = configure_poll},
    {"PPOLL UNCONFIGURE " PATH_OR_SELECTOR, .action = unconfigure_poll},
    {"PPOLL RESPONSE " PATH_OR_SELECTOR ";%integer", .action = set_poll_response},
    {"REQUEST " PATH_OR_SELECTOR ";%integer", .action = request},
    {"PASS CONTROL " PATH_OR_SELECTOR, .action = pass_control},
    {"SEND " PATH_OR_SELECTOR ";@0" MESSAGES "{ " MESSAGES "}", .action = end_bus_use,
     STEPS(begin_send, send_one_address, send_unaddress, send_commands, send_data)},
};

const struct module hpib_module = {KEYWORDS(keywords)};
