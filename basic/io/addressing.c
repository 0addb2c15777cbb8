#include "basic/io/addressing.h"

#include "basic/io/port.h"

enum {
    ADDRESS_LIMIT = 31
};

void require_active_controller(int select_code)
{
    if (!hpib_role(select_code).active_controller)
        raise_error(ERR_NOT_CONTROLLER);
}

void send_command(int select_code, int command)
{
    const uint8_t byte = (uint8_t)command;
    require_active_controller(select_code);
    while (hpib_command(select_code, &byte, 1) == 0)
        port_retry(select_code);
    port_progress();
}

void send_address(int select_code, enum hpib_command group, int address)
{
    if (address < 0 || address > ADDRESS_LIMIT)
        raise_error(ERR_BUS_ADDRESSING);
    send_command(select_code, (int)group + address);
}

void send_own_address(int select_code, enum hpib_command group)
{
    send_address(select_code, group, hpib_role(select_code).address);
}

void send_device_address(int select_code, enum hpib_command group,
                         const struct bus_address *address)
{
    for (int i = 0; i < address->length; i++)
        send_address(select_code, i == 0 ? group : HPIB_SECONDARY, address->parts[i]);
}

static void send_listen_addresses(const struct device *device, int first)
{
    for (int i = first; i < device->address_count; i++)
        send_device_address(device->select_code, HPIB_LISTEN, device_address(device, i));
}

void address_listeners(const struct device *device)
{
    send_own_address(device->select_code, HPIB_TALK);
    send_command(device->select_code, HPIB_UNL);
    send_listen_addresses(device, 0);
}

void address_talker(const struct device *device)
{
    send_command(device->select_code, HPIB_UNL);
    send_own_address(device->select_code, HPIB_LISTEN);
    send_device_address(device->select_code, HPIB_TALK, &device->address);
    send_listen_addresses(device, 1);
}

void address_for_data(const struct device *device, enum direction direction)
{
    if (!device_is_addressed(device)) {
        /* A controller that has not addressed itself would wait for ever. */
        const struct hpib_role role = hpib_role(device->select_code);
        if (role.active_controller && !(direction == OUTBOUND ? role.talker : role.listener))
            raise_error(ERR_IO_NOT_ALLOWED);
    } else if (direction == OUTBOUND) {
        address_listeners(device);
    } else {
        address_talker(device);
    }
}
