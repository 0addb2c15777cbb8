/* The session's bridges to the host: --gpib and --serial (docs/instruments.md).
 *
 *     emulated HP-IB -- gateway.c -- worker.c -- targets/    messages
 *                    \- remotizer.c -- link.c                bus signals
 *     emulated UART  -- serial.c -- link.c                   bytes
 *
 * Bridges are no part of a saved state. Every function takes NULL for a session without any.
 */
#pragma once

#include "disks/problem.h"
#include "emu/options.h"

struct session;
struct bridges;

/* Sets `session->bridges`, if the options name any. */
bool bridges_attach(struct session *session, struct problem *problem);

/* Between runs of the machine: moves data, and brings `*until` forward to when it must be called
 * again. While the outside is awaited, it sleeps for as long as that run stands for. False means
 * that the machine must not run yet. It never takes more than a few milliseconds. */
bool bridges_attend(struct bridges *bridges, uint64_t *until);

/* Whether a statement that has long waited at this select code should go on waiting. */
bool bridges_may_answer(const struct bridges *bridges, unsigned select_code);

/* Before the machine is destroyed. Takes the run's exit status so far, and returns it. */
int bridges_close(struct bridges *bridges, int status);
