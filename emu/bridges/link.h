/* A stream of bytes to somewhere on the host, which can be dropped and made again.
 *
 * The link_to_* functions only check and remember what the user named; a host's name is looked up
 * then, and never again. Nothing here waits for longer than it is told to.
 */
#pragma once

#include <netdb.h>

#include "emu/bridges/grievance.h"
#include "emu/bridges/queue.h"

#define LINK_CONNECT_SECONDS 5.0

enum {
    LINK_CHUNK = 65536 /* no more is read while this much is waiting */
};

enum link_kind {
    LINK_TCP,
    LINK_LISTENER,
    LINK_DEVICE,
    LINK_PTY,
    LINK_COMMAND,
    LINK_FILE
};

enum link_state {
    LINK_DOWN,
    LINK_CONNECTING,
    LINK_UP
};

struct link {
    enum link_kind kind;
    enum link_state state;
    const char *name; /* a path or a command */
    struct addrinfo *addresses;
    const struct addrinfo *trying;
    uint16_t port;
    double deadline; /* for this attempt, or for the next */
    int in, out;     /* -1 unless open; often the same */
    int anchor;      /* the listening socket, or the pty's other end */
    pid_t child;
    struct queue input;
};

/* HOST:PORT, or HOST alone if `usual_port` is not 0. An IPv6 address stands in brackets. */
bool link_to_host(struct link *link, const char *where, uint16_t usual_port,
                  struct problem *problem);
/* [ADDRESS:]PORT, on 127.0.0.1 without an address. Port 0 takes any free one. */
bool link_to_callers(struct link *link, const char *where, struct problem *problem);
bool link_to_pty(struct link *link, struct problem *problem);
void link_to_device(struct link *link, const char *path);
void link_to_command(struct link *link, const char *command);
/* What the file holds is the input, and output is added to its end. */
bool link_to_file(struct link *link, const char *path, struct problem *problem);

/* These wait, and so belong on a worker's thread. False means that the link is down. */
bool link_connect(struct link *link, struct problem *problem);
bool link_fill(struct link *link, double seconds, struct problem *problem);
bool link_send(struct link *link, const void *data, size_t size, struct problem *problem);

/* Takes a listener's caller, if one waits. Returns whether the link is up. */
bool link_answer(struct link *link);

/* Without waiting: connects if it is time to try, sends what it can and takes what has come. */
void link_exchange(struct link *link, struct queue *output, struct grievance *grievance);

/* What to wait on for the next exchange to have something to do, or -1. */
int link_descriptor(const struct link *link);

/* Sends the rest, for as long as the other end keeps taking it. */
void link_drain(struct link *link, struct queue *output, struct grievance *grievance);

/* Input that has arrived is kept. */
void link_drop(struct link *link);
void link_free(struct link *link);
