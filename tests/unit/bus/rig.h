/* A controller to drive HP-IB with, and an instrument to drive. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "peripherals/hpib/device.h"
#include "peripherals/hpib/tms9914.h"

enum {
    RIG_HZ = 8000000,
    RIG_CYCLES_PER_MS = RIG_HZ / 1000,
    CONTROLLER_ADDRESS = 20
};

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define STRING(s)  (const uint8_t *)(s), sizeof(s) - 1

/* A TMS9914, worked as software would. Every wait fails the test if it never ends. */
struct controller {
    struct tms9914 chip;
    void (*pass_time)(void *context); /* by default, to the clock's next timer */
    void *context;
    uint8_t status; /* what has been read from TMS9914_STATUS_0 and not yet used */
};

void controller_init(struct controller *controller, struct hpib_bus *bus);
void controller_order(struct controller *controller, unsigned auxiliary);
void controller_take_charge(struct controller *controller);
void controller_command(struct controller *controller, const uint8_t *bytes, size_t count);
void controller_write(struct controller *controller, const uint8_t *bytes, size_t count, bool end);
/* Stops after EOI, and returns the count. */
size_t controller_read(struct controller *controller, uint8_t *bytes, size_t count);
uint8_t controller_parallel_poll(struct controller *controller);

/* It logs what it is told, and says back its last message. "SRQ" makes it request service. */
struct instrument {
    struct hpib_device device;
    char log[2048];
    uint8_t message[512];
    size_t length;
    size_t said;
    bool complete;
    bool deaf;
};

void instrument_init(struct instrument *instrument, struct hpib_bus *bus, uint32_t addresses);

/* Saves `from` and loads the result into `to`, whose clock must already agree. */
void copy_state(void (*visit)(void *, struct state *), void *from, void *to);

uint32_t next_random(uint32_t *seed);
