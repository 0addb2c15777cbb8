/* TRANSFER: bytes moving between a buffer and a device or file while the program goes on.
 *
 * A device's bytes are moved by its card's interrupts. A device that is never slow would leave the
 * program no time, so after a burst the transfer rests until the program has run a line. A file's
 * bytes move at once, as far as the buffer allows. Not modelled: DMA.
 */
#pragma once

#include "basic/drivers/interface.h"
#include "basic/io/path.h"

/* Why a transfer ended: registers 10 and 11 of its buffer. None: the buffer was full or empty. */
enum transfer_outcome {
    OUTCOME_DELIMITER = 0x01,
    OUTCOME_RECORDS = 0x02,
    OUTCOME_COUNT = 0x04,
    OUTCOME_END = 0x08,
    OUTCOME_ERROR = 0x10,
    OUTCOME_ABORTED = 0x20,
    OUTCOME_ACTIVE = 0x40,
};

/* What ends a transfer, or one of its records. */
struct transfer_limit {
    uint32_t count; /* 0: none */
    int delimiter;  /* or NO_DELIMITER */
    bool end;       /* EOI or the end of the file; outbound, it is sent */
};

struct transfer_options {
    struct transfer_limit whole, record;
    uint32_t records; /* 0: any number */
    bool continuous;
};

enum transfer_state {
    TRANSFER_IDLE,
    TRANSFER_MOVING,
    TRANSFER_RESTING,  /* until transfers_attend finds that it can go on */
    TRANSFER_DRAINING, /* the device has yet to take the last byte */
    TRANSFER_ENDED,    /* until transfers_attend has told the program */
};

struct buffer;

struct transfer {
    volatile enum transfer_state state;
    volatile bool continuous;
    volatile bool record_ended;
    struct buffer *buffer;
    struct path *path;                     /* the end that is not the buffer */
    const struct interface_driver *driver; /* NULL for a file */
    int select_code;
    enum direction direction;
    struct transfer_options options;
    uint32_t moved, record_moved, records;
    uint32_t step;      /* bytes asked for at once */
    uint32_t span_left; /* before a count or the buffer can stop it; 0 if not known */
    uint32_t burst_left;
    uint8_t outcome;
    enum error error;
    struct transfer *next; /* among the active ones */
};

static inline bool transfer_is_active(const struct transfer *transfer)
{
    return transfer->state != TRANSFER_IDLE;
}

/* Waits for whatever is in the way, addresses the device and starts. An error of the transfer
 * itself becomes the path's deferred error. */
void transfer_start(struct path *path, struct buffer *buffer, enum direction direction,
                    const struct transfer_options *options);
void transfer_await(struct transfer *transfer);
void transfer_fail(struct transfer *transfer, enum error error);

/* `path` is either end. */
void transfers_await(struct path *path);
void transfers_await_record(struct path *path);
/* Before the path is closed. A continuous transfer would never end: an outbound one empties its
 * buffer, and an inbound one is aborted. */
void transfers_wind_down(struct path *path);
/* With NULL, all of them. */
void transfers_abort(const struct path *path);
void transfers_abort_at(int select_code);

/* The foreground's part: wakes resting transfers and reports on ended ones. True if it did either.
 */
bool transfers_attend(void);

/* As much of that as keeps the cards busy while the program sleeps. Interrupts may be masked. */
bool transfers_wake_devices(void);

/* The interrupt handler's part. The transfer may be NULL. */
static inline bool transfer_wants_service(const struct transfer *transfer)
{
    return transfer && (transfer->state == TRANSFER_MOVING || transfer->state == TRANSFER_DRAINING);
}

void transfer_serve(struct transfer *transfer);
