/* A session's whole machine in a zip archive. docs/machine.md describes the format.
 *
 * The ROMs are in it, so that it outlives the firmware of this release. The user's discs are not:
 * it has their checksums.
 */
#pragma once

#include "emu/archive.h"
#include "emu/session.h"

bool saved_state_write(struct session *session, const char *path, struct problem *problem);

/* Restoring has two steps, between which the session plugs its own devices in. */

/* Reads `options.restore` into `archive` and builds `session->machine` as it describes. Checks
 * `session->discs` against it, and complains of those that have changed. */
bool saved_state_assemble(struct session *session, struct archive *archive,
                          struct problem *problem);

bool saved_state_load(struct session *session, const struct archive *archive,
                      struct problem *problem);
