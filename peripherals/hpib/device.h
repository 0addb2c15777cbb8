/* The bus side of any HP-IB device that is not a controller: both handshakes, addressing, serial
 * and parallel poll, remote and local. The device proper only takes and gives bytes.
 *
 * A device may be as slow as it likes. When it cannot take or give a byte it says so, the
 * handshake waits, and it calls hpib_device_wake once it can. One device may answer to many
 * addresses, as a bridge to another bus does.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/hpib/bus.h"

enum {
    HPIB_NOBODY = HPIB_MAX_ADDRESS + 1
};

/* `address` is the device's address that the event concerns, or HPIB_NOBODY for all of them. */
enum hpib_event {
    HPIB_EVENT_LISTEN,
    HPIB_EVENT_UNLISTEN,
    HPIB_EVENT_TALK,
    HPIB_EVENT_UNTALK,
    HPIB_EVENT_LISTEN_SECONDARY, /* these three set `secondary`, from 0 to 31 */
    HPIB_EVENT_TALK_SECONDARY,
    HPIB_EVENT_UNTALK_SECONDARY, /* a secondary after UNT, by which HP's drives are identified */
    HPIB_EVENT_CLEAR,
    HPIB_EVENT_TRIGGER,
    HPIB_EVENT_REMOTE,
    HPIB_EVENT_LOCAL,
    HPIB_EVENT_LOCKOUT,
    HPIB_EVENT_INTERFACE_CLEAR
};

/* Any of these may be NULL. */
struct hpib_device_ops {
    void (*event)(void *context, enum hpib_event event, unsigned address);

    /* While this is false, NRFD holds off data. */
    bool (*can_receive)(void *context);
    void (*receive)(void *context, uint8_t byte, bool end);

    /* The next byte to talk, or false if there is none yet. The same byte may be asked for again,
     * if the controller takes the bus away first; `sent` says that it has been taken. */
    bool (*next)(void *context, uint8_t *byte, bool *end);
    void (*sent)(void *context);

    /* The serial poll byte of `talker`, or false if it is not known yet. With NULL, the byte is 0
     * but for the request bit. */
    bool (*poll)(void *context, uint8_t *status);
    void (*polled)(void *context);
};

enum hpib_acceptor {
    HPIB_NOT_READY,
    HPIB_READY,
    HPIB_ACCEPTING,
    HPIB_ACCEPTED,
    HPIB_ACCEPTOR_STATES
};

enum hpib_source {
    HPIB_EMPTY,
    HPIB_SETTLING,
    HPIB_OFFERING,
    HPIB_SOURCE_STATES
};

struct hpib_device {
    struct hpib_port port;
    const struct hpib_device_ops *ops;
    void *context;
    uint32_t addresses;
    uint64_t byte_cycles;
    uint64_t command_cycles;

    /* For the device to read. Sets of addresses have one bit for each. */
    uint32_t listeners;
    uint32_t remote;
    uint8_t talker; /* or HPIB_NOBODY */
    uint8_t secondary;
    bool serial_poll;

    /* For the device to set, before hpib_device_wake. */
    bool holding;           /* NRFD holds off commands as well as data */
    bool requesting;        /* SRQ */
    uint8_t poll_response;  /* the lines asserted in a parallel poll */
    bool talks_unaddressed; /* until the next command */

    uint8_t primary; /* the last command that was not a secondary */
    uint16_t seen;
    uint16_t offered; /* data and EOI */
    enum hpib_acceptor acceptor;
    enum hpib_source source;
    struct timer accept_timer;
    struct timer settle_timer;
};

/* `addresses` has one bit for each address, and is added to the bus's. `byte_ns` is the least
 * time that a data byte takes, either way. */
void hpib_device_init(struct hpib_device *device, struct hpib_bus *bus, uint32_t addresses,
                      uint32_t byte_ns, const struct hpib_device_ops *ops, void *context);

/* Takes the device off the bus, and frees its addresses. */
void hpib_device_unplug(struct hpib_device *device);

static inline void hpib_device_wake(struct hpib_device *device)
{
    hpib_wake(&device->port);
}

void hpib_device_visit(struct hpib_device *device, struct state *state);
