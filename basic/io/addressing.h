/* Commands on the HP-IB, and the sequences that make talkers and listeners of devices.
 *
 * The caller has acquired the port. A card that is not the active controller raises error 173, and
 * an address above 31 error 171.
 */
#pragma once

#include "basic/drivers/hpib.h"
#include "basic/io/device.h"

void require_active_controller(int select_code);

void send_command(int select_code, int command);
/* `group` is HPIB_LISTEN, HPIB_TALK or HPIB_SECONDARY. */
void send_address(int select_code, enum hpib_command group, int address);
void send_own_address(int select_code, enum hpib_command group);
void send_device_address(int select_code, enum hpib_command group,
                         const struct bus_address *address);

/* MTA UNL and every listen address. */
void address_listeners(const struct device *device);
/* The first device talks; the computer and any others listen. */
void address_talker(const struct device *device);
/* One of the two, as a statement needs it. With a select code alone the bus stays as it is. */
void address_for_data(const struct device *device, enum direction direction);
