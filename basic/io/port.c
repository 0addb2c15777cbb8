#include "basic/io/port.h"

#include "basic/console/console.h"
#include "basic/drivers/clock.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/io/io_events.h"
#include "basic/io/printer.h"
#include "basic/io/transfer.h"

/* Starting a timer takes about as long as a serial character, so the card is polled first. */
enum {
    POLLS_BEFORE_SLEEP = 4
};

/* Without ON TIMEOUT a wait goes on for ever, but the host is told after this many milliseconds. */
enum {
    STALL = 30000
};

struct port {
    bool acquired;
    volatile bool interrupted;
    volatile unsigned awaited; /* the events that a statement sleeps on */
    struct transfer *transfers[2];
};

static struct port ports[SELECT_CODE_COUNT];
static volatile bool woken;
static volatile bool any_interrupted;

/* One statement waits at a time. */
static struct {
    unsigned polls;
    bool timing;
    struct clock_timer timer;
} waiting;

enum error port_error(enum interface_result result)
{
    static const enum error errors[] = {
        [INTERFACE_OK] = ERR_NONE,
        [INTERFACE_NO_REGISTER] = ERR_BAD_REGISTER,
        [INTERFACE_BAD_VALUE] = ERR_BAD_VALUE,
        [INTERFACE_LINE_ERROR] = ERR_INTERFACE_FAULT,
        [INTERFACE_PERIPHERAL_DOWN] = ERR_DEVICE_FAULT,
    };
    return errors[result];
}

void port_check(enum interface_result result)
{
    if (result != INTERFACE_OK)
        raise_error(port_error(result));
}

/* ---- Interrupts ---- */

/* An interrupt meanwhile can only make an event unwanted, and the handler drops such a one. */
void port_update_watch(int select_code)
{
    const struct port *port = &ports[select_code];
    unsigned events = port->awaited;
    if (transfer_wants_service(port->transfers[INBOUND]))
        events |= INTERFACE_READABLE;
    if (transfer_wants_service(port->transfers[OUTBOUND]))
        events |= INTERFACE_WRITABLE;
    interface_at(select_code)->watch(select_code, events);
}

static void serve_card(int select_code, enum interface_event event)
{
    struct port *port = &ports[select_code];
    struct transfer *transfer = port->transfers[event == INTERFACE_READABLE ? INBOUND : OUTBOUND];
    woken = true;
    if (event == INTERFACE_INTERRUPT) {
        port->interrupted = any_interrupted = true;
    } else if (transfer_wants_service(transfer)) {
        transfer_serve(transfer);
        if (transfer_wants_service(transfer) && !transfer->record_ended)
            return;
        port_update_watch(select_code);
    } else {
        port->awaited &= ~(unsigned)event;
        port_update_watch(select_code);
    }
    cpu_attention = 1;
}

static void wake(struct clock_timer *timer)
{
    (void)timer;
    woken = true;
}

void ports_start(void)
{
    waiting.timer.expire = wake;
    interfaces_set_handler(serve_card);
    console_before_sleep(transfers_wake_devices);
}

void ports_attend(void)
{
    transfers_attend();
    if (!any_interrupted)
        return;
    any_interrupted = false;
    for (int select_code = 0; select_code < SELECT_CODE_COUNT; select_code++) {
        if (ports[select_code].interrupted) {
            ports[select_code].interrupted = false;
            io_event_interrupt(select_code);
        }
    }
}

static void finish_if_unused(int select_code)
{
    const struct port *port = &ports[select_code];
    if (!port->acquired && !port->transfers[INBOUND] && !port->transfers[OUTBOUND])
        interface_at(select_code)->finish(select_code);
}

void port_attach(int select_code, enum direction direction, struct transfer *transfer)
{
    ports[select_code].transfers[direction] = transfer;
    port_update_watch(select_code);
    finish_if_unused(select_code);
}

/* ---- Waiting ---- */

static uint32_t ticks_for(uint32_t milliseconds)
{
    enum {
        MILLISECONDS_PER_TICK = 1000 / CLOCK_TICKS_PER_SECOND
    };
    return (milliseconds + MILLISECONDS_PER_TICK - 1) / MILLISECONDS_PER_TICK;
}

static uint32_t patience_ticks(int select_code)
{
    const uint32_t milliseconds = io_event_timeout(select_code);
    return ticks_for(milliseconds > 0 ? milliseconds : STALL);
}

/* Patience has run out. */
static bool is_timeout(int select_code)
{
    if (io_event_timeout(select_code) > 0)
        return true;
    hostcard_report_stall(select_code);
    return false;
}

/* A transfer's progress is looked at a few times in each timeout. */
struct vigil {
    const struct transfer *transfer;
    uint32_t moved;
    unsigned idle_looks;
};

static void keep_vigil(struct vigil *vigil, struct transfer *transfer)
{
    enum {
        LOOKS = 4
    };
    static struct clock_timer timer = {.expire = wake};
    if (!transfer->driver || (vigil->transfer == transfer && !timer.expired))
        return;
    if (vigil->transfer != transfer || vigil->moved != transfer->moved ||
        !transfer_wants_service(transfer))
        *vigil = (struct vigil){transfer, transfer->moved, 0};
    else
        vigil->idle_looks++;

    const uint32_t ticks = patience_ticks(transfer->select_code);
    const uint32_t passed = ticks * vigil->idle_looks / LOOKS;
    const uint32_t step = ticks * (vigil->idle_looks + 1) / LOOKS - passed;
    if (vigil->idle_looks < LOOKS) {
        clock_start_timer(&timer, step > 0 ? step : 1, 0);
        return;
    }
    if (is_timeout(transfer->select_code))
        transfer_fail(transfer, ERR_TIMEOUT);
    vigil->transfer = NULL;
    woken = true;
}

void port_await(struct transfer *(*obstacle)(void *data), void *data)
{
    struct vigil vigil = {0};
    for (;;) {
        woken = false;
        const bool changed = transfers_attend();
        struct transfer *transfer = obstacle(data);
        if (!transfer)
            return;
        keep_vigil(&vigil, transfer);
        if (changed)
            console_check_break();
        else
            console_wait_until(&woken);
    }
}

void port_pause(uint32_t milliseconds)
{
    static struct clock_timer timer;
    clock_start_timer(&timer, ticks_for(milliseconds), 0);
    console_wait_until(&timer.expired);
}

void port_progress(void)
{
    waiting.polls = 0;
}

/* False while it is still too early to sleep. */
static bool check_patience(int select_code)
{
    console_check_break();
    if (waiting.polls < POLLS_BEFORE_SLEEP) {
        if (++waiting.polls < POLLS_BEFORE_SLEEP)
            return false;
        waiting.timing = true;
        clock_start_timer(&waiting.timer, patience_ticks(select_code), 0);
    }
    woken = false;
    if (waiting.timer.expired) {
        waiting.timer.expired = false;
        if (is_timeout(select_code))
            io_event_raise_timeout(select_code);
    }
    return true;
}

void port_retry(int select_code)
{
    (void)check_patience(select_code);
}

static void sleep_until(int select_code, enum interface_event event)
{
    if (!check_patience(select_code))
        return;
    ports[select_code].awaited = event;
    port_update_watch(select_code);
    console_wait_until(&woken);
}

/* ---- Statements ---- */

static void await_transfer(int select_code, enum direction direction)
{
    while (ports[select_code].transfers[direction])
        transfer_await(ports[select_code].transfers[direction]);
}

void interface_claim(int select_code)
{
    if (!interface_at(select_code))
        return;
    if (ports[select_code].acquired)
        raise_error(ERR_NESTED_IO);
    await_transfer(select_code, INBOUND);
    await_transfer(select_code, OUTBOUND);
}

void port_acquire(int select_code, enum direction direction)
{
    if (interface_at(select_code)->kind == INTERFACE_SERIAL && !ports[select_code].acquired)
        await_transfer(select_code, direction);
    else
        interface_claim(select_code);
    ports[select_code].acquired = true;
    port_progress();
}

void port_release(int select_code)
{
    struct port *port = &ports[select_code];
    port->acquired = false;
    if (port->awaited) {
        port->awaited = 0;
        port_update_watch(select_code);
    }
    finish_if_unused(select_code);
    if (waiting.timing)
        clock_stop_timer(&waiting.timer);
    waiting.timing = false;
    port_progress();
}

void port_write(int select_code, const uint8_t *bytes, size_t count, bool end)
{
    const struct interface_driver *driver = interface_at(select_code);
    while (count > 0) {
        const struct interface_moved moved = driver->write(select_code, bytes, count, end);
        port_check(moved.result);
        bytes += moved.count;
        count -= moved.count;
        if (moved.count > 0)
            port_progress();
        else
            sleep_until(select_code, INTERFACE_WRITABLE);
    }
}

size_t port_read(int select_code, uint8_t *into, size_t count, bool *ended)
{
    const struct interface_driver *driver = interface_at(select_code);
    size_t done = 0;
    *ended = false;
    while (done < count && !*ended) {
        const struct interface_moved moved =
            driver->read(select_code, into + done, count - done, NO_DELIMITER);
        port_check(moved.result);
        done += moved.count;
        if (moved.count > 0) {
            *ended = moved.end;
            port_progress();
        } else {
            sleep_until(select_code, INTERFACE_READABLE);
        }
    }
    return done;
}

void port_drain(int select_code)
{
    if (waiting.polls > 0)
        return;
    while (!interface_at(select_code)->drained(select_code))
        sleep_until(select_code, INTERFACE_WRITABLE);
    port_progress();
}
