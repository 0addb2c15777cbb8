/* What every kind of bridge looks like to bridges.c. Each starts with a `struct bridge`. */
#pragma once

#include "emu/bridges/target.h"
#include "emu/complain.h"
#include "machine/machine.h"

/* What a bridge asks of emulated time, weakest first. */
enum urgency {
    TIME_IS_FREE,
    TIME_IS_REAL,     /* the computer waits for the outside */
    TIME_STANDS_STILL /* the delay is the bridge's own, and must not count as a device's */
};

struct bridge;

struct bridge_ops {
    /* Moves what can be moved without waiting, and sets `descriptor`. */
    enum urgency (*attend)(struct bridge *bridge);
    /* Whether a wait that has been long can still end well. */
    bool (*may_answer)(const struct bridge *bridge, double patience);
    /* Delivers what is still on its way, frees the bridge and returns the run's exit status. */
    int (*close)(struct bridge *bridge, int status);
};

struct bridge {
    const struct bridge_ops *ops;
    struct machine *machine;
    const char *name; /* as the user wrote it: 722=tcp:... */
    unsigned select_code;
    int descriptor;      /* readable when there is something to attend to, or -1 */
    double polled_since; /* in host seconds, if the computer spins on a silent device; else 0 */
    bool departed;       /* from its recording */
};

struct hpib_card;
struct recording;
struct serial_card;

/* Each copies `base`, and returns NULL on failure. `recording` may be NULL. */
struct bridge *gateway_open(const struct bridge *base, struct hpib_card *card,
                            struct target_place place, const struct target_kind *kind,
                            const char *where, struct recording *recording,
                            struct problem *problem);
struct bridge *remotizer_open(const struct bridge *base, struct hpib_card *card,
                              struct target_place place, const char *where,
                              struct problem *problem);
struct bridge *serial_bridge_open(const struct bridge *base, struct serial_card *card,
                                  const char *target, struct problem *problem);

/* What follows the prefix, or NULL if the text does not start with it. */
const char *after_prefix(const char *text, const char *prefix);
