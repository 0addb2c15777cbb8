/* The cards, drives and plotter that the user asks for by name, beyond those that the model has. */
#pragma once

#include "disks/problem.h"
#include "machine/machine.h"

enum {
    MAX_FITTINGS = 24
};

struct fitting {
    uint32_t selector; /* a card's select code, or a device's selector */
    char kind[MACHINE_NAME_SIZE];
};

/* Starts as {0}. */
struct fittings {
    struct fitting items[MAX_FITTINGS];
    uint32_t count;
};

/* False for an unknown kind, or when there is no room. */
bool fittings_add_card(struct fittings *fittings, unsigned select_code, const char *kind);
bool fittings_add_drive(struct fittings *fittings, unsigned selector, const char *kind);
bool fittings_add_plotter(struct fittings *fittings, unsigned selector);

bool fittings_connect(const struct fittings *fittings, struct machine *machine,
                      struct problem *problem);
void fittings_visit(struct fittings *fittings, struct state *state);
