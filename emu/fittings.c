#include "emu/fittings.h"

#include <stdio.h>
#include <strings.h>

#include "machine/interfaces.h"
#include "peripherals/state.h"

#define PLOTTER "plotter"

/* CARD_KINDS for a name that is no card's. */
static enum card_kind card_named(const char *name)
{
    enum card_kind kind = 0;
    while (kind < CARD_KINDS && strcasecmp(card_kind_name(kind), name) != 0)
        kind++;
    return kind;
}

static bool add(struct fittings *fittings, unsigned selector, const char *kind)
{
    if (fittings->count == MAX_FITTINGS)
        return false;
    struct fitting *fitting = &fittings->items[fittings->count++];
    fitting->selector = selector;
    (void)snprintf(fitting->kind, sizeof fitting->kind, "%s", kind);
    return true;
}

bool fittings_add_card(struct fittings *fittings, unsigned select_code, const char *kind)
{
    return card_named(kind) != CARD_KINDS && add(fittings, select_code, kind);
}

bool fittings_add_drive(struct fittings *fittings, unsigned selector, const char *kind)
{
    return drive_type_named(kind) && add(fittings, selector, kind);
}

bool fittings_add_plotter(struct fittings *fittings, unsigned selector)
{
    return add(fittings, selector, PLOTTER);
}

static bool connect_one(const struct fitting *fitting, struct machine *machine,
                        struct problem *problem)
{
    const struct drive_type *type = drive_type_named(fitting->kind);
    if (type)
        return machine_add_drive(machine, fitting->selector, type, problem);
    if (strcasecmp(fitting->kind, PLOTTER) == 0)
        return machine_add_plotter(machine, fitting->selector, problem);
    if (card_named(fitting->kind) == CARD_KINDS)
        return problem_set(problem, "this hp9k has no card or drive called %s", fitting->kind);
    return machine_card(machine, card_named(fitting->kind), fitting->selector, problem);
}

bool fittings_connect(const struct fittings *fittings, struct machine *machine,
                      struct problem *problem)
{
    for (unsigned i = 0; i < fittings->count; i++) {
        if (!connect_one(&fittings->items[i], machine, problem))
            return false;
    }
    return true;
}

void fittings_visit(struct fittings *fittings, struct state *state)
{
    STATE_BELOW(state, "fitting_count", fittings->count, MAX_FITTINGS + 1);
    for (unsigned i = 0; i < fittings->count; i++) {
        state_enter_item(state, "fitting", i);
        state_u32(state, "selector", &fittings->items[i].selector);
        state_text(state, "kind", fittings->items[i].kind, sizeof fittings->items[i].kind);
        state_leave(state);
    }
}
