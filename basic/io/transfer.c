#include "basic/io/transfer.h"

#include "basic/drivers/cpu.h"
#include "basic/io/buffer.h"
#include "basic/io/device.h"
#include "basic/io/io_events.h"
#include "basic/io/port.h"

enum {
    BURST = 256,
    HPIB_BYTES_PER_INTERRUPT = 32,
};

static struct transfer *active;

/* ---- Moving bytes ---- */

static struct buffer_end *moving_end(const struct transfer *transfer)
{
    struct buffer *buffer = transfer->buffer;
    return transfer->direction == INBOUND ? &buffer->fill : &buffer->empty;
}

static uint8_t *next_bytes(const struct transfer *transfer)
{
    return transfer->buffer->bytes + moving_end(transfer)->offset;
}

static uint32_t within(uint32_t span, const struct transfer_limit *limit, uint32_t moved)
{
    return limit->count > 0 && limit->count - moved < span ? limit->count - moved : span;
}

/* How many bytes may move before something has to be looked at. */
static uint32_t next_span(const struct transfer *transfer)
{
    const struct transfer_options *options = &transfer->options;
    const uint32_t span = buffer_span(transfer->buffer, moving_end(transfer));
    return within(within(span, &options->whole, transfer->moved), &options->record,
                  transfer->record_moved);
}

/* How many bytes to ask for at once. A delimiter has to be looked for in each. */
static uint32_t step_for(const struct transfer *transfer)
{
    const struct transfer_options *options = &transfer->options;
    if (options->whole.delimiter != NO_DELIMITER || options->record.delimiter != NO_DELIMITER)
        return 1;
    if (!transfer->driver)
        return UINT32_MAX;
    if (transfer->driver->kind == INTERFACE_HPIB)
        return HPIB_BYTES_PER_INTERRUPT;
    return transfer->path->attributes.words ? 2 : 1;
}

/* Whether the END indication goes out with the last of these bytes. */
static bool span_carries_end(const struct transfer *transfer, uint32_t span)
{
    const struct transfer_options *options = &transfer->options;
    const bool ends_record = transfer->record_moved + span == options->record.count;
    const bool is_last = transfer->moved + span == options->whole.count ||
                         (ends_record && transfer->records + 1 == options->records) ||
                         (!transfer->continuous && span == buffer_held(transfer->buffer));
    return (options->record.end && (ends_record || is_last)) || (options->whole.end && is_last);
}

static void conclude(struct transfer *transfer, uint8_t outcome)
{
    const bool must_drain = transfer->driver && transfer->direction == OUTBOUND;
    transfer->outcome = outcome;
    transfer->state = must_drain ? TRANSFER_DRAINING : TRANSFER_ENDED;
}

void transfer_fail(struct transfer *transfer, enum error error)
{
    transfer->error = error;
    transfer->outcome |= OUTCOME_ERROR;
    transfer->state = TRANSFER_ENDED;
}

static uint8_t limits_reached(const struct transfer_limit *limit, uint32_t moved, int last_byte,
                              bool end)
{
    return (uint8_t)((limit->count > 0 && moved == limit->count ? OUTCOME_COUNT : 0) |
                     (last_byte != NO_DELIMITER && last_byte == limit->delimiter ? OUTCOME_DELIMITER
                                                                                 : 0) |
                     (limit->end && end ? OUTCOME_END : 0));
}

static void stop_at_buffer_limit(struct transfer *transfer)
{
    if (buffer_span(transfer->buffer, moving_end(transfer)) > 0)
        return;
    if (transfer->continuous)
        transfer->state = TRANSFER_RESTING;
    else
        conclude(transfer, 0);
}

static inline void count_bytes(struct transfer *transfer, uint32_t count)
{
    buffer_advance(transfer->buffer, moving_end(transfer), count);
    transfer->moved += count;
    transfer->record_moved += count;
}

/* `end` is an END indication that was received. */
static void account(struct transfer *transfer, uint32_t count, bool end)
{
    const struct transfer_options *options = &transfer->options;
    const int last_byte = count > 0 ? next_bytes(transfer)[count - 1] : NO_DELIMITER;
    count_bytes(transfer, count);
    transfer->span_left = 0;

    uint8_t outcome = limits_reached(&options->whole, transfer->moved, last_byte, end);
    if (limits_reached(&options->record, transfer->record_moved, last_byte, end)) {
        transfer->record_moved = 0;
        transfer->record_ended = true;
        if (++transfer->records == options->records)
            outcome |= OUTCOME_RECORDS;
    }
    if (outcome != 0)
        conclude(transfer, outcome);
    else
        stop_at_buffer_limit(transfer);
}

/* This runs for every character of a serial line, so the limits are looked at only when a span is
 * used up or a byte is special. */
static void move_device_bytes(struct transfer *transfer)
{
    const struct interface_driver *driver = transfer->driver;
    const struct transfer_options *options = &transfer->options;
    if (transfer->span_left == 0)
        transfer->span_left = next_span(transfer);
    const bool ends_span = transfer->span_left <= transfer->step;
    const uint32_t wanted = ends_span ? transfer->span_left : transfer->step;
    uint8_t *bytes = next_bytes(transfer);
    const struct interface_moved moved =
        transfer->direction == INBOUND
            ? driver->read(transfer->select_code, bytes, wanted, NO_DELIMITER)
            : driver->write(transfer->select_code, bytes, wanted,
                            ends_span && span_carries_end(transfer, wanted));

    const uint32_t count = (uint32_t)moved.count;
    if (count > 0 && (ends_span || moved.end || *bytes == options->whole.delimiter ||
                      *bytes == options->record.delimiter)) {
        account(transfer, count, moved.end);
    } else {
        count_bytes(transfer, count);
        transfer->span_left -= count;
    }
    if (moved.result != INTERFACE_OK)
        transfer_fail(transfer, port_error(moved.result));

    /* A serial line is slow enough by itself, and cannot be made to wait. */
    if (driver->kind == INTERFACE_SERIAL || transfer->state != TRANSFER_MOVING)
        return;
    if (transfer->burst_left > wanted)
        transfer->burst_left -= wanted;
    else
        transfer->state = TRANSFER_RESTING;
}

void transfer_serve(struct transfer *transfer)
{
    if (transfer->state == TRANSFER_MOVING)
        move_device_bytes(transfer);
    else if (transfer->driver->drained(transfer->select_code))
        transfer->state = TRANSFER_ENDED;
}

static void read_file_span(struct transfer *transfer, struct stream *file, uint32_t span)
{
    const uint32_t count = (uint32_t)file->ops->read(file, next_bytes(transfer), span);
    account(transfer, count, count < span);
    if (count == span)
        return;
    conclude(transfer, transfer->outcome | OUTCOME_END);
    if (!transfer->options.whole.end && !transfer->options.record.end)
        transfer->error = file->shortage;
}

struct file_span {
    struct transfer *transfer;
    uint32_t count;
};

static void write_file_bytes(void *data)
{
    const struct file_span *span = data;
    struct stream *file = span->transfer->path->stream;
    file->ops->write(file, next_bytes(span->transfer), span->count,
                     span_carries_end(span->transfer, span->count));
}

/* What did fit a full file has left the buffer. */
static void write_file_span(struct transfer *transfer, struct stream *file, uint32_t count)
{
    const uint32_t start = file->ops->tell(file);
    const enum error error = error_catch(write_file_bytes, &(struct file_span){transfer, count});
    account(transfer, file->ops->tell(file) - start, false);
    if (error != ERR_NONE)
        raise_error(error);
}

static void move_file_bytes(void *data)
{
    struct transfer *transfer = data;
    struct path *path = transfer->path;
    path_begin(path, transfer->direction);
    while (transfer->state == TRANSFER_MOVING) {
        const uint32_t span = transfer->step == 1 ? 1 : next_span(transfer);
        if (transfer->direction == INBOUND)
            read_file_span(transfer, path->stream, span);
        else
            write_file_span(transfer, path->stream, span);
    }
    path_finish(path);
}

/* ---- The foreground ---- */

static bool resume(struct transfer *transfer)
{
    if (transfer->continuous && buffer_span(transfer->buffer, moving_end(transfer)) == 0)
        return false;
    const uint16_t saved = cpu_mask_interrupts();
    transfer->burst_left = BURST;
    transfer->state = TRANSFER_MOVING;
    stop_at_buffer_limit(transfer);
    cpu_restore_interrupts(saved);

    if (transfer->driver) {
        port_update_watch(transfer->select_code);
    } else if (transfer->state == TRANSFER_MOVING) {
        const enum error error = error_catch(move_file_bytes, transfer);
        if (error != ERR_NONE) {
            path_abandon(transfer->path);
            transfer_fail(transfer, error);
        }
    }
    return true;
}

static void retire(struct transfer *transfer)
{
    struct transfer **link = &active;
    while (*link != transfer)
        link = &(*link)->next;
    *link = transfer->next;

    transfer->state = TRANSFER_IDLE;
    transfer->continuous = false;
    if (transfer->driver)
        port_attach(transfer->select_code, transfer->direction, NULL);
    if (transfer->error > ERR_NONE)
        transfer->path->deferred_error = transfer->error;
    io_event_transfer_ended(transfer->path);
}

static bool attend(struct transfer *transfer)
{
    const bool resumed = transfer->state == TRANSFER_RESTING && resume(transfer);
    const bool ended = transfer->state == TRANSFER_ENDED;
    if (transfer->record_ended) {
        transfer->record_ended = false;
        transfer->path->records_ended++;
        io_event_record_ended(transfer->path);
    }
    if (ended)
        retire(transfer);
    return resumed || ended;
}

/* A file's transfer may wait for the bus and so come back here, and others may end meanwhile. A
 * retired transfer keeps its `next`, and ignores being attended, so the walk stays sound. */
bool transfers_attend(void)
{
    bool changed = false;
    for (struct transfer *transfer = active; transfer; transfer = transfer->next)
        changed |= attend(transfer);
    return changed;
}

bool transfers_wake_devices(void)
{
    bool woke = false;
    for (struct transfer *transfer = active; transfer; transfer = transfer->next)
        if (transfer->driver && transfer->state == TRANSFER_RESTING)
            woke |= resume(transfer);
    return woke;
}

/* ---- Statements ---- */

static bool involves(const struct transfer *transfer, const struct path *path)
{
    return transfer->path == path || &transfer->buffer->stream == path->stream;
}

static struct transfer *if_active(void *transfer)
{
    return transfer_is_active(transfer) ? transfer : NULL;
}

void transfer_await(struct transfer *transfer)
{
    if (transfer_is_active(transfer))
        port_await(if_active, transfer);
}

static struct transfer *transfer_of(void *path)
{
    struct transfer *transfer = active;
    while (transfer && !involves(transfer, path))
        transfer = transfer->next;
    return transfer;
}

void transfers_await(struct path *path)
{
    if (transfer_of(path))
        port_await(transfer_of, path);
}

static void abort_transfer(struct transfer *transfer)
{
    const uint16_t saved = cpu_mask_interrupts();
    if (transfer->state != TRANSFER_ENDED)
        transfer->outcome = OUTCOME_ABORTED;
    transfer->state = TRANSFER_ENDED;
    cpu_restore_interrupts(saved);
    retire(transfer);
}

void transfers_wind_down(struct path *path)
{
    for (struct transfer *transfer = active; transfer; transfer = transfer->next) {
        if (!involves(transfer, path) || !transfer->continuous)
            continue;
        transfer->continuous = false;
        if (transfer->direction == INBOUND)
            abort_transfer(transfer);
    }
    transfers_await(path);
}

struct record_watch {
    struct path *path;
    uint32_t records_ended;
};

static struct transfer *until_record_ends(void *data)
{
    const struct record_watch *watch = data;
    return watch->path->records_ended == watch->records_ended ? transfer_of(watch->path) : NULL;
}

void transfers_await_record(struct path *path)
{
    port_await(until_record_ends, &(struct record_watch){path, path->records_ended});
}

void transfers_abort(const struct path *path)
{
    for (struct transfer *transfer = active; transfer; transfer = transfer->next)
        if (!path || involves(transfer, path))
            abort_transfer(transfer);
}

void transfers_abort_at(int select_code)
{
    for (struct transfer *transfer = active; transfer; transfer = transfer->next)
        if (transfer->driver && transfer->select_code == select_code)
            abort_transfer(transfer);
}

void transfer_start(struct path *path, struct buffer *buffer, enum direction direction,
                    const struct transfer_options *options)
{
    struct stream *stream = path->stream;
    const struct device *device = device_of(stream);
    struct transfer *transfer = &buffer->transfers[direction];
    transfer_await(transfer);
    if (!device)
        transfers_await(path);

    *transfer = (struct transfer){
        .buffer = buffer,
        .path = path,
        .driver = device ? interface_at(device->select_code) : NULL,
        .select_code = stream_select_code(stream),
        .direction = direction,
        .options = *options,
    };

    /* A statement's opening addresses the device; the port then stays open for the transfer. */
    if (device) {
        path_begin(path, direction);
        path->busy = false;
        port_attach(device->select_code, direction, transfer);
        port_release(device->select_code);
    }
    transfer->step = step_for(transfer);
    transfer->continuous = options->continuous;
    transfer->state = TRANSFER_RESTING;
    transfer->next = active;
    active = transfer;
    (void)transfers_attend();
}
