#include "peripherals/plotter/plotter.h"

#include <string.h>

#include "peripherals/state.h"

enum {
    BYTE_NS = 10000
};

static void on_event(void *context, enum hpib_event event, unsigned address)
{
    (void)address;
    if (event == HPIB_EVENT_CLEAR)
        hpgl_clear(context);
}

static void receive(void *context, uint8_t byte, bool end)
{
    (void)end;
    hpgl_take(context, byte);
}

static bool next(void *context, uint8_t *byte, bool *end)
{
    const struct hpgl *hpgl = context;
    *byte = (uint8_t)hpgl->answer[0];
    *end = *byte == '\n';
    return *byte != '\0';
}

static void sent(void *context)
{
    struct hpgl *hpgl = context;
    memmove(hpgl->answer, hpgl->answer + 1, strlen(hpgl->answer));
}

static bool give_status(void *context, uint8_t *status)
{
    *status = hpgl_status(context);
    return true;
}

void hpib_plotter_init(struct hpib_plotter *plotter, struct hpib_bus *bus, unsigned address)
{
    static const struct hpib_device_ops ops = {
        .event = on_event, .receive = receive, .next = next, .sent = sent, .poll = give_status};
    hpgl_init(&plotter->hpgl);
    hpib_device_init(&plotter->device, bus, 1U << address, BYTE_NS, &ops, &plotter->hpgl);
}

static void visit(void *device, struct state *state)
{
    struct hpib_plotter *plotter = device;
    hpib_device_visit(&plotter->device, state);
    state_enter(state, "hpgl");
    hpgl_visit(&plotter->hpgl, state);
    state_leave(state);
}

static void destroy(void *device)
{
    struct hpib_plotter *plotter = device;
    paper_free(&plotter->hpgl.carriage.paper);
}

const struct device_ops hpib_plotter_ops = {.visit = visit, .destroy = destroy};
