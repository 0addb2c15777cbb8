/* A module is a file's keywords and its hooks into the life of the system. basic/modules.def lists
 * them all, and every hook may be null.
 *
 *     const struct module beep_module = {KEYWORDS(keywords), .reset = reset};
 */
#pragma once

#include "basic/lang/keyword.h"

/* The columns of the manual's reset tables. Each is announced alone, so SCRATCH A does not also
 * send RESET_SCRATCH; a program under way gets its RESET_STOP first. */
enum reset {
    RESET_POWER_ON,
    RESET_SCRATCH_A,
    RESET_SCRATCH,
    RESET_SCRATCH_C,
    RESET_KEY,  /* the RESET key */
    RESET_STOP, /* END, STOP, or an edit that ends the run */
    RESET_LOAD, /* LOAD or GET */
    RESET_PRERUN,
};

struct module {
    const struct keyword *keywords;
    size_t keyword_count;

    void (*reset)(enum reset reason);
    /* Called between lines after an interrupt handler has set cpu_attention: the place to turn what
     * the handler noted into event_log(). It may not raise an error. */
    void (*poll)(void);
    /* Called when a program or a command is over or has paused: the time to write out what is held
     * back. It may not raise an error. */
    void (*flush)(void);
    /* SYSTEM$: returns false for a topic that is not this module's. */
    bool (*describe)(struct text topic, struct builder *answer);
    /* An @name that is not null goes out of existence, or the run ends and it is not in COM. The
     * hook closes the path and makes it null. */
    void (*release_path)(struct path_variable *variable);
};

#define KEYWORDS(table) .keywords = (table), .keyword_count = COUNT_OF(table)

/* Starts the language with the given modules, and sends them RESET_POWER_ON. */
void modules_init(const struct module *const *modules, size_t count);
void modules_reset(enum reset reason);
/* Clears cpu_attention and calls every poll hook. For statements that wait, such as WAIT FOR. */
void modules_poll(void);
void modules_flush(void);
bool modules_describe(struct text topic, struct builder *answer);
void modules_release_path(struct path_variable *variable);
