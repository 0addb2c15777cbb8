/* An HP-IB cable: sixteen open-collector lines, and the ports plugged into it.
 *
 * A port is a function from the lines it sees to the lines it asserts. The bus calls the ports in
 * rounds until nothing changes; within a round all of them see the same lines, so no port misses
 * an edge. A port that asserts nothing is therefore a complete bus analyser.
 *
 * Signals take no time to travel. All delays belong to the ports.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "peripherals/hpib/commands.h"

struct clock;
struct state;

typedef uint16_t hpib_reaction(void *context, uint16_t lines);

struct hpib_port {
    struct hpib_bus *bus;
    hpib_reaction *react;
    void *context;
    uint16_t asserted;
    uint16_t watched; /* `react` may narrow this, to be spared changes that mean nothing to it */
    bool woken;
    struct hpib_port *next;
};

struct hpib_bus {
    struct clock *clock;
    struct hpib_port *ports;
    uint16_t lines;
    uint32_t addresses; /* one bit for each address that a device has claimed */
    bool settling;
};

void hpib_bus_init(struct hpib_bus *bus, struct clock *clock);

/* The port must not move in memory while it is plugged in. */
void hpib_plug(struct hpib_port *port, struct hpib_bus *bus, hpib_reaction *react, void *context);
void hpib_unplug(struct hpib_port *port);

/* Has `react` called again, because something other than the lines has changed. It is safe from
 * within any reaction. */
void hpib_wake(struct hpib_port *port);

void hpib_port_visit(struct hpib_port *port, struct state *state);
