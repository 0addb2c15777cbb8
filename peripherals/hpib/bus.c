#include "peripherals/hpib/bus.h"

#include <stddef.h>

#include "peripherals/state.h"

void hpib_bus_init(struct hpib_bus *bus, struct clock *clock)
{
    *bus = (struct hpib_bus){.clock = clock};
}

void hpib_plug(struct hpib_port *port, struct hpib_bus *bus, hpib_reaction *react, void *context)
{
    *port = (struct hpib_port){
        .bus = bus, .react = react, .context = context, .watched = HPIB_ALL_LINES};
    struct hpib_port **link = &bus->ports;
    while (*link)
        link = &(*link)->next;
    *link = port;
}

void hpib_unplug(struct hpib_port *port)
{
    struct hpib_port **link = &port->bus->ports;
    while (*link && *link != port)
        link = &(*link)->next;
    if (*link)
        *link = port->next;
    hpib_wake(port); /* so that the others see its lines released */
}

static uint16_t wired_or(const struct hpib_bus *bus)
{
    uint16_t lines = 0;
    for (const struct hpib_port *port = bus->ports; port; port = port->next)
        lines |= port->asserted;
    return lines;
}

/* Returns whether any port reacted. */
static bool run_round(struct hpib_bus *bus)
{
    uint16_t lines = wired_or(bus);
    uint16_t changed = lines ^ bus->lines;
    bool reacted = false;
    bus->lines = lines;
    for (struct hpib_port *port = bus->ports; port; port = port->next) {
        if (!port->woken && !(changed & port->watched))
            continue;
        port->woken = false;
        port->asserted = port->react(port->context, lines);
        reacted = true;
    }
    return reacted;
}

void hpib_wake(struct hpib_port *port)
{
    struct hpib_bus *bus = port->bus;
    port->woken = true;
    if (bus->settling)
        return;
    bus->settling = true;
    while (run_round(bus))
        continue;
    bus->settling = false;
}

void hpib_port_visit(struct hpib_port *port, struct state *state)
{
    state_u16(state, "asserted", &port->asserted);
    state_u16(state, "watched", &port->watched);
    port->bus->lines = wired_or(port->bus);
}
