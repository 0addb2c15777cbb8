/* A stub for GDB: registers, memory, stepping, breakpoints, and watchpoints on changes.
 *
 * Breakpoints are kept here rather than in the guest's memory, so they work in ROM. While GDB has
 * the machine stopped, these functions do not return, and no emulated time passes.
 * Not modelled: the 68881's registers, and addresses translated by the MMU.
 */
#pragma once

#include "disks/problem.h"

struct gdb;
struct session;

struct gdb *gdb_listen(struct session *session, unsigned port, struct problem *problem);
void gdb_free(struct gdb *gdb);

/* Between runs. The first call waits for GDB. False once it has gone. */
bool gdb_poll(struct gdb *gdb);

void gdb_before_instruction(struct gdb *gdb);
void gdb_report_exit(struct gdb *gdb, int status);
