/* The thread that carries out a live target's messages, in order, and keeps it connected. */
#pragma once

#include "emu/bridges/target.h"

struct worker;

struct worker_state {
    bool connected;
    bool requesting; /* SRQ */
    bool unwinding;  /* messages wait behind a question that was withdrawn */
    unsigned backlog;
};

/* The target stays the caller's, who must leave it alone until the worker has stopped. */
struct worker *worker_start(const struct target_kind *kind, void *target, const char *name,
                            struct problem *problem);

/* Takes over the message's data. */
void worker_submit(struct worker *worker, const struct message *message);

/* The computer no longer waits for its reads, polls and connections. */
void worker_withdraw(struct worker *worker);

/* The next read or poll that was answered. The caller frees its data. */
bool worker_collect(struct worker *worker, struct message *answer);

/* Call it before collecting. `srq_expected` is passed on to the target. */
struct worker_state worker_look(struct worker *worker, bool srq_expected);

/* Readable when there has been news since the last look. */
int worker_descriptor(const struct worker *worker);

/* First delivers the messages that wait, unless one fails. */
void worker_stop(struct worker *worker);
