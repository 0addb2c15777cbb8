/* linux-gpib:, a board that the Linux GPIB package drives, through its libgpib. */
#include <ctype.h>
#include <stdlib.h>

#include "emu/bridges/target.h"
#include "emu/bridges/targets/library.h"
#include "peripherals/hpib/commands.h"

enum status_bit {
    STATUS_END = 0x2000,
    STATUS_TIMEOUT = 0x4000,
    STATUS_ERROR = 0x8000
};

enum library_error {
    SYSTEM_ERROR = 0,
    NO_LISTENER = 2,
    NO_BOARD = 7
};

enum {
    LAST_BOARD = 15,
    TIMEOUT_1_S = 11,
    TIMEOUT_30_S = 14,
    OPTION_AUTOPOLL = 7,
    LINE_SRQ_KNOWN = 0x0020,
    LINE_SRQ = 0x2000,
    READ_SIZE = 65536
};

struct libgpib {
    int (*ibdev)(int board, int primary, int secondary, int timeout, int eoi, int eos);
    int (*ibonl)(int device, int online);
    int (*ibconfig)(int device, int option, int value);
    int (*ibtmo)(int device, int timeout);
    int (*ibeot)(int device, int eoi);
    int (*ibwrt)(int device, const void *data, long count);
    int (*ibrd)(int device, void *data, long count);
    int (*ibrsp)(int device, char *status);
    int (*ibclr)(int device);
    int (*ibtrg)(int device);
    int (*ibloc)(int device);
    int (*ibcmd)(int board, const void *commands, long count);
    int (*ibsic)(int board);
    int (*ibsre)(int board, int enable);
    int (*iblines)(int board, short *lines);
    int (*ThreadIberr)(void);
    long (*ThreadIbcntl)(void);
};

struct device {
    bool is_open;
    int handle;
};

struct board {
    struct libgpib gpib;
    int index;
    struct device devices[HPIB_MAX_ADDRESS + 1][NO_SECONDARY + 1];
};

#define SYMBOL(function) LIBRARY_SYMBOL(struct libgpib, function)

static bool create(void *target, const char *where, struct target_place place,
                   struct problem *problem)
{
    static const struct library_symbol symbols[] = {
        SYMBOL(ibdev),        SYMBOL(ibonl), SYMBOL(ibconfig), SYMBOL(ibtmo),
        SYMBOL(ibeot),        SYMBOL(ibwrt), SYMBOL(ibrd),     SYMBOL(ibrsp),
        SYMBOL(ibclr),        SYMBOL(ibtrg), SYMBOL(ibloc),    SYMBOL(ibcmd),
        SYMBOL(ibsic),        SYMBOL(ibsre), SYMBOL(iblines),  SYMBOL(ThreadIberr),
        SYMBOL(ThreadIbcntl), {0},
    };
    struct board *board = target;
    char *end = NULL;
    unsigned long index = strtoul(where, &end, 10);
    (void)place;
    if (!isdigit((unsigned char)*where) || *end || index > LAST_BOARD)
        return problem_set(problem, "expected a board's number, from 0 to %d", LAST_BOARD);
    board->index = (int)index;
    return library_load("libgpib.so.0", symbols, &board->gpib, problem);
}

static enum outcome judge(const struct board *board, int status, struct problem *problem)
{
    if (!(status & STATUS_ERROR))
        return OUTCOME_DONE;
    int error = board->gpib.ThreadIberr();
    bool is_lost = !(status & STATUS_TIMEOUT) && (error == SYSTEM_ERROR || error == NO_BOARD);
    const char *text = is_lost ? "the board cannot be used" : "the transfer failed";
    (void)problem_set(problem, "%s (libgpib error %d)",
                      error == NO_LISTENER ? "no device listens" : text, error);
    return is_lost ? OUTCOME_LOST : OUTCOME_REFUSED;
}

/* The library's own polling would take SRQ away before the program had seen it. */
static bool connect_board(void *target, struct problem *problem)
{
    const struct board *board = target;
    (void)board->gpib.ibconfig(board->index, OPTION_AUTOPOLL, false);
    return judge(board, board->gpib.ibsre(board->index, true), problem) == OUTCOME_DONE;
}

static enum outcome read_message(const struct board *board, int handle, struct message *message,
                                 struct problem *problem)
{
    int status = board->gpib.ibrd(handle, bytes_extend(&message->data, READ_SIZE), READ_SIZE);
    long count = board->gpib.ThreadIbcntl();
    bool failed = (status & (STATUS_ERROR | STATUS_TIMEOUT)) == STATUS_ERROR;
    message->data.size = !failed && count > 0 && count <= READ_SIZE ? (size_t)count : 0;
    message->end = status & STATUS_END;
    if (failed)
        return judge(board, status, problem);
    return message->data.size > 0 ? OUTCOME_DONE : OUTCOME_SILENT;
}

static enum outcome tell_device(const struct board *board, int handle, struct message *message,
                                struct problem *problem)
{
    const struct libgpib *gpib = &board->gpib;
    int status = 0;
    (void)gpib->ibtmo(handle, message->kind == MESSAGE_WRITE ? TIMEOUT_30_S : TIMEOUT_1_S);
    switch (message->kind) {
    case MESSAGE_WRITE:
        (void)gpib->ibeot(handle, message->end);
        return judge(board, gpib->ibwrt(handle, message->data.data, (long)message->data.size),
                     problem);
    case MESSAGE_READ:
        return read_message(board, handle, message, problem);
    case MESSAGE_POLL:
        status = gpib->ibrsp(handle, (char *)&message->status);
        return (status & STATUS_TIMEOUT) ? OUTCOME_SILENT : judge(board, status, problem);
    case MESSAGE_CLEAR:
        return judge(board, gpib->ibclr(handle), problem);
    case MESSAGE_TRIGGER:
        return judge(board, gpib->ibtrg(handle), problem);
    default:
        return judge(board, gpib->ibloc(handle), problem);
    }
}

static enum outcome send_commands(const struct board *board, const uint8_t *commands, long count,
                                  struct problem *problem)
{
    return judge(board, board->gpib.ibcmd(board->index, commands, count), problem);
}

static enum outcome look_for_srq(const struct board *board, struct message *message,
                                 struct problem *problem)
{
    short lines = 0;
    enum outcome outcome = judge(board, board->gpib.iblines(board->index, &lines), problem);
    message->status = (lines & LINE_SRQ_KNOWN) && (lines & LINE_SRQ);
    return outcome;
}

static enum outcome perform(void *target, struct message *message, struct problem *problem)
{
    struct board *board = target;
    const uint8_t listen[] = {HPIB_UNL, (uint8_t)(HPIB_LISTEN + message->address)};
    switch (message->kind) {
    case MESSAGE_SRQ:
        return look_for_srq(board, message, problem);
    case MESSAGE_INTERFACE_CLEAR:
        return judge(board, board->gpib.ibsic(board->index), problem);
    case MESSAGE_REMOTE:
        return send_commands(board, listen, sizeof listen, problem);
    case MESSAGE_LOCKOUT:
        return send_commands(board, (const uint8_t[]){HPIB_LLO}, 1, problem);
    default:
        break;
    }
    struct device *device = &board->devices[message->address][message->secondary];
    unsigned secondary =
        message->secondary == NO_SECONDARY ? 0 : HPIB_SECONDARY + message->secondary;
    if (!device->is_open)
        device->handle = board->gpib.ibdev(board->index, (int)message->address, (int)secondary,
                                           TIMEOUT_1_S, false, 0);
    device->is_open = device->handle >= 0;
    return device->is_open ? tell_device(board, device->handle, message, problem)
                           : judge(board, STATUS_ERROR, problem);
}

static void disconnect(void *target)
{
    struct board *board = target;
    for (unsigned address = 0; address <= HPIB_MAX_ADDRESS; address++) {
        for (unsigned secondary = 0; secondary <= NO_SECONDARY; secondary++) {
            struct device *device = &board->devices[address][secondary];
            if (device->is_open)
                (void)board->gpib.ibonl(device->handle, false);
            device->is_open = false;
        }
    }
}

const struct target_kind linux_gpib_target = {
    .prefix = "linux-gpib:",
    .size = sizeof(struct board),
    .is_live = true,
    .can_be_bus = true,
    .carries_srq = true,
    .create = create,
    .perform = perform,
    .connect = connect_board,
    .disconnect = disconnect,
};
