/* The packets of GDB's remote protocol, on one TCP connection to 127.0.0.1. */
#pragma once

#include <stddef.h>

#include "disks/problem.h"

enum {
    GDB_PACKET_SIZE = 4096
};

struct gdb_link {
    int listener; /* -1 once GDB has connected */
    int socket;   /* -1 before that, and after it has gone */
    unsigned port;
};

/* Port 0 takes any free one. */
bool gdb_link_listen(struct gdb_link *link, unsigned port, struct problem *problem);
void gdb_link_accept(struct gdb_link *link);
void gdb_link_close(struct gdb_link *link);

/* Waits for a sound packet. False when the connection has ended. */
bool gdb_link_receive(struct gdb_link *link, char packet[GDB_PACKET_SIZE + 1]);
void gdb_link_send(struct gdb_link *link, const char *packet);

/* Whether the user has pressed Ctrl-C in GDB. Does not wait. */
bool gdb_link_interrupted(struct gdb_link *link);
