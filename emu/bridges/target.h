/* What --gpib leads to, seen as something that carries out messages. One kind a file, in targets/.
 *
 * A live target runs on a thread of its own (worker.h), so its functions may wait. The others are
 * called from the emulated bus and answer at once, which makes a run with them repeatable.
 */
#pragma once

#include "disks/bytes.h"

enum {
    NO_SECONDARY = 32
};

enum message_kind {
    MESSAGE_WRITE,
    MESSAGE_READ, /* the target adds to `data`, and sets `end` */
    MESSAGE_POLL, /* the target sets `status` */
    MESSAGE_CLEAR,
    MESSAGE_TRIGGER,
    MESSAGE_REMOTE,
    MESSAGE_LOCAL,
    MESSAGE_LOCKOUT,
    MESSAGE_SRQ, /* the target sets `status` to the line's level; asked between other messages */
    MESSAGE_INTERFACE_CLEAR,
    MESSAGE_CONNECT /* never reaches a target */
};

struct message {
    enum message_kind kind;
    unsigned address;
    unsigned secondary;
    struct bytes data;
    bool end;       /* EOI goes with the last byte */
    bool continued; /* a write that was cut only for its length */
    uint8_t status;
    unsigned epoch; /* the gateway's own */
    bool expected;  /* SRQ: the computer has enabled its interrupt */
    double seconds; /* SRQ: emulated, since the last message */
};

enum outcome {
    OUTCOME_DONE,
    OUTCOME_SILENT,  /* no answer yet; a live target is asked again while the computer waits */
    OUTCOME_REFUSED, /* this message failed; the last three come with a problem */
    OUTCOME_LOST,    /* the connection is of no more use */
    OUTCOME_DEPARTED /* the program has left its recording */
};

/* The emulated addresses that a target stands for. */
struct target_place {
    unsigned select_code;
    uint32_t addresses;
    bool is_bus;
};

struct target_kind {
    const char *prefix;
    size_t size;
    bool is_live;
    bool can_be_bus;
    bool carries_srq;

    /* `target` is `size` zeroed bytes. `destroy` is called even if this fails. */
    bool (*create)(void *target, const char *where, struct target_place place,
                   struct problem *problem);
    enum outcome (*perform)(void *target, struct message *message, struct problem *problem);

    /* These may be NULL. `disconnect` also follows a `connect` that failed. */
    bool (*connect)(void *target, struct problem *problem);
    void (*disconnect)(void *target);
    bool (*is_satisfied)(void *target, struct problem *problem); /* with a run that has ended */
    void (*destroy)(void *target);
};

extern const struct target_kind tcp_target, exec_target, vxi11_target, prologix_target,
    linux_gpib_target, replay_target, voltmeter_target;
