/* The host card: the one device that HP never made.
 *
 * An ordinary DIO card with a mailbox (peripherals/hostcard_protocol.h). It knows no request
 * itself, and passes each to the service that the front end attached for its high byte.
 * A request takes no emulated time, and the card never interrupts. It also has a free-running
 * counter, by which BASIC keeps HP's pace.
 */
#pragma once

#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/hostcard_protocol.h"

struct hostcard_mailbox {
    uint16_t request;
    uint32_t args[HOSTCARD_ARGS]; /* the guest's values: check them */
    uint16_t length;              /* of the request's data; at most HOSTCARD_DATA_SIZE */
    uint16_t reply_length;        /* 0 unless the service sets it */
    uint8_t data[HOSTCARD_DATA_SIZE];
};

struct hostcard_service {
    enum hostcard_status (*serve)(void *context, struct hostcard_mailbox *mailbox);
    void *context;
};

struct hostcard {
    struct hostcard_mailbox mailbox;
    uint16_t status;
    const struct clock *clock;
    uint16_t latched_ticks;
    uint16_t pointer[HOSTCARD_POINTER_WORDS];
    struct hostcard_service services[HOSTCARD_SERVICES];
};

/* A zeroed card is ready for use once it has its clock. */
extern const struct device_ops hostcard_ops;

void hostcard_attach(struct hostcard *card, enum hostcard_service_id id,
                     struct hostcard_service service);

/* Tells where the mouse is and which buttons are down (enum hostcard_pointer_word). */
void hostcard_point(struct hostcard *card, uint16_t x, uint16_t y, uint8_t buttons);
