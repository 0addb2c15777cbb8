/* HP-IB through the TMS9914: the internal port at select code 7, and 98624 cards.
 *
 * Data, registers and interrupts go through interface.h; this adds the bus itself. As there, no
 * call waits long. write moves nothing unless the card is the talker and read nothing unless it
 * is a listener, so a card that is not in control simply keeps asking until it is addressed.
 *
 *   OUTPUT 722    commands MTA UNL LISTEN+22, write
 *   ENTER 722     commands UNL MLA TALK+22, read
 *   SPOLL(722)    commands UNL MLA TALK+22 SPE, read one byte, commands SPD UNT
 *   PASS CONTROL  commands TALK+n TCT, drained, hpib_release_control
 *
 * Out of control, the driver itself answers polls and parallel poll configuration and takes
 * control when it is passed, unless the interrupt mask asks for that cause.
 */
#pragma once

#include "basic/drivers/interface.h"
#include "peripherals/hpib/commands.h"

#define HPIB_INTERNAL 7

/* Bits of STATUS registers 4 and 5 and of the ENABLE INTR mask. */
enum hpib_cause {
    HPIB_CAUSE_IFC = 0x0001,
    HPIB_CAUSE_SRQ = 0x0002,
    HPIB_CAUSE_ADDRESSED_COMMAND = 0x0004,
    HPIB_CAUSE_CLEAR = 0x0008,
    HPIB_CAUSE_SECONDARY = 0x0010,
    HPIB_CAUSE_UNIVERSAL_COMMAND = 0x0020,
    HPIB_CAUSE_HANDSHAKE_ERROR = 0x0040,
    HPIB_CAUSE_TRIGGER = 0x0080,
    HPIB_CAUSE_ADDRESS_CHANGE = 0x0100,
    HPIB_CAUSE_REMOTE_CHANGE = 0x0200,
    HPIB_CAUSE_SERIAL_POLL = 0x0400,
    HPIB_CAUSE_EOI = 0x0800,
    HPIB_CAUSE_LISTEN_ADDRESS = 0x1000,
    HPIB_CAUSE_TALK_ADDRESS = 0x2000,
    HPIB_CAUSE_POLL_CONFIGURATION = 0x4000,
    HPIB_CAUSE_CONTROL = 0x8000,
};

struct hpib_role {
    _Alignas(2) uint8_t address;
    bool system_controller;
    bool active_controller;
    bool talker;
    bool listener;
};

extern const struct interface_driver hpib_driver;

struct hpib_role hpib_role(int select_code);

/* Asserts ATN and sends bytes; returns how many went. The card follows its own talk and listen
 * addresses among them. ATN stays until the next read, write or hpib_standby. Active controller
 * only. */
size_t hpib_command(int select_code, const uint8_t *bytes, size_t count);

/* Drops ATN, so that the addressed devices can talk among themselves. False: ask again, the last
 * command has not been taken yet. */
bool hpib_standby(int select_code);

/* False: ask again, the bus is busy. Active controller only. */
bool hpib_parallel_poll(int select_code, uint8_t *response);

/* System controller only. Abort pulses IFC, asserts REN, takes control and drops ATN. */
void hpib_abort(int select_code);
void hpib_set_remote(int select_code, bool asserted);

/* After TCT has been sent and drained. */
void hpib_release_control(int select_code);

/* REQUEST: the serial poll byte; bit 6 asserts SRQ. */
void hpib_request(int select_code, uint8_t status);

/* PPOLL RESPONSE: whether the card needs service, answered as the controller configured. */
void hpib_set_poll_response(int select_code, bool needs_service);
