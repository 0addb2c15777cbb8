/* A device on the emulated bus that stands for a target, and turns handshakes into messages.
 *
 * Written bytes are gathered until EOI, the next bus command or a pause. A read or poll is passed
 * on only when the computer is ready for a byte and none is here, so an instrument is never made
 * to talk unasked. While the target is out of reach, the handshake stalls, and BASIC times out.
 */
#include <stdlib.h>

#include "emu/bridges/bridge.h"
#include "emu/bridges/grievance.h"
#include "emu/bridges/queue.h"
#include "emu/bridges/recording.h"
#include "emu/bridges/worker.h"
#include "emu/throttle.h"
#include "peripherals/hpib/card.h"
#include "peripherals/hpib/device.h"

enum {
    BYTE_NS = 2000,
    PAUSE_MS = 10,
    SRQ_LOOK_MS = 1,
    LONGEST_WRITE = 16384,
    LONGEST_BACKLOG = 16
};

struct instrument {
    unsigned secondary;
    struct queue reply;
    bool reply_ends;
    unsigned epoch; /* counts the commands, each of which makes earlier answers stale */
};

struct gateway {
    struct bridge bridge;
    struct hpib_device device;
    const struct hpib_card *card;
    struct target_place place;
    const struct target_kind *kind;
    void *target;
    struct worker *worker; /* NULL unless the target is live */
    struct worker_state state;
    struct recording *recording;
    struct grievance grievance;

    struct instrument instruments[HPIB_NOBODY];
    uint32_t known;      /* the addresses in use */
    uint32_t owed_clear; /* those that were not yet known at a universal clear */
    uint32_t remote;
    struct bytes written;
    uint32_t written_to;
    struct timer pause_timer;
    struct timer srq_timer;
    uint64_t last_message;

    bool connecting;
    bool asking; /* until the computer takes a byte of the answer, or gives up */
    struct message question;
    double asked_at;
    bool has_status;
    bool status_recorded;
    uint8_t status;
};

static struct message message_for(const struct gateway *gateway, enum message_kind kind,
                                  unsigned address)
{
    const struct instrument *instrument = &gateway->instruments[address];
    return (struct message){kind, address, instrument->secondary, .epoch = instrument->epoch};
}

static void record(const struct gateway *gateway, const struct message *message, bool unanswered)
{
    if (!gateway->recording)
        return;
    recording_add(gateway->recording,
                  &(struct entry){gateway->place.select_code, *message, unanswered});
    if (message->kind != MESSAGE_READ || message->end || unanswered)
        recording_flush(gateway->recording);
}

static double seconds_since_message(const struct gateway *gateway)
{
    const struct clock *clock = &gateway->bridge.machine->clock;
    return (double)(clock->now - gateway->last_message) / clock->hz;
}

/* To and from the target --------------------------------------------------------------------- */

static void take_answer(struct gateway *gateway, const struct message *answer)
{
    if (answer->kind == MESSAGE_READ) {
        struct instrument *instrument = &gateway->instruments[answer->address];
        bytes_append(&instrument->reply.bytes, answer->data.data, answer->data.size);
        instrument->reply_ends = answer->end;
    } else if (answer->kind == MESSAGE_POLL && answer->address == gateway->device.talker) {
        gateway->has_status = true;
        gateway->status = answer->status;
        if (answer->status & HPIB_RQS)
            gateway->device.requesting = false;
    }
}

static enum outcome perform_here(struct gateway *gateway, struct message *message)
{
    struct problem problem;
    if (gateway->bridge.departed)
        return OUTCOME_DEPARTED;
    enum outcome outcome = gateway->kind->perform(gateway->target, message, &problem);
    if (outcome >= OUTCOME_REFUSED)
        grievance_raise(&gateway->grievance, problem.text);
    if (outcome == OUTCOME_DEPARTED) {
        gateway->bridge.departed = true;
        machine_interrupt_run(gateway->bridge.machine);
    }
    return outcome;
}

/* Takes over the message's data. */
static void submit(struct gateway *gateway, struct message *message)
{
    gateway->last_message = gateway->bridge.machine->clock.now;
    if (gateway->worker) {
        worker_submit(gateway->worker, message);
        gateway->state.backlog++;
        return;
    }
    if (perform_here(gateway, message) == OUTCOME_DONE)
        take_answer(gateway, message);
    bytes_free(&message->data);
}

static void forget_reply(struct gateway *gateway, unsigned address)
{
    queue_clear(&gateway->instruments[address].reply);
    gateway->instruments[address].epoch++;
}

static void send_written(struct gateway *gateway, bool end, bool continued)
{
    timer_stop(&gateway->pause_timer);
    for (unsigned address = 0; gateway->written.size > 0 && address < HPIB_NOBODY; address++) {
        if (!(gateway->written_to >> address & 1))
            continue;
        struct message message = message_for(gateway, MESSAGE_WRITE, address);
        bytes_append(&message.data, gateway->written.data, gateway->written.size);
        message.end = end;
        message.continued = continued;
        forget_reply(gateway, address); /* as an instrument does at a new command */
        record(gateway, &message, false);
        submit(gateway, &message);
    }
    gateway->written.size = 0;
}

static void on_pause(void *context)
{
    send_written(context, false, false);
}

static void order(struct gateway *gateway, enum message_kind kind, uint32_t addresses)
{
    for (unsigned address = 0; address < HPIB_NOBODY; address++) {
        if (!(addresses >> address & 1))
            continue;
        struct message message = message_for(gateway, kind, address);
        if (kind == MESSAGE_CLEAR)
            forget_reply(gateway, address);
        record(gateway, &message, false);
        submit(gateway, &message);
    }
}

static bool computer_is_ready(const struct gateway *gateway)
{
    return (gateway->device.port.bus->lines & (HPIB_NRFD | HPIB_NDAC)) == HPIB_NDAC;
}

static void ask(struct gateway *gateway, enum message_kind kind)
{
    if (gateway->asking || !computer_is_ready(gateway))
        return;
    gateway->asking = true;
    gateway->asked_at = host_seconds();
    struct message message = gateway->question = message_for(gateway, kind, gateway->device.talker);
    submit(gateway, &message);
    if (gateway->worker)
        machine_interrupt_run(gateway->bridge.machine);
}

static void stop_waiting(struct gateway *gateway)
{
    if (gateway->asking)
        record(gateway, &gateway->question, true);
    if (gateway->worker && gateway->asking && gateway->state.connected)
        grievance_raise(&gateway->grievance, "no answer came");
    if (gateway->worker && (gateway->asking || gateway->connecting))
        worker_withdraw(gateway->worker);
    gateway->asking = gateway->connecting = gateway->has_status = gateway->status_recorded = false;
}

static void set_srq(struct gateway *gateway, bool level)
{
    if (gateway->device.requesting == level)
        return;
    unsigned first = (unsigned)__builtin_ctz(gateway->place.addresses);
    record(gateway,
           &(struct message){.kind = MESSAGE_SRQ,
                             .address = gateway->place.is_bus ? WHOLE_BUS : first,
                             .secondary = NO_SECONDARY,
                             .status = level,
                             .seconds = seconds_since_message(gateway)},
           false);
    gateway->device.requesting = level;
}

static void look_for_srq(void *context)
{
    struct gateway *gateway = context;
    struct message message = {.kind = MESSAGE_SRQ, .seconds = seconds_since_message(gateway)};
    if (perform_here(gateway, &message) == OUTCOME_DONE &&
        gateway->device.requesting != message.status) {
        set_srq(gateway, message.status);
        hpib_device_wake(&gateway->device);
    }
    timer_start(&gateway->srq_timer, clock_from_ms(&gateway->bridge.machine->clock, SRQ_LOOK_MS));
}

/* On the bus --------------------------------------------------------------------------------- */

static void meet(struct gateway *gateway, unsigned address)
{
    gateway->instruments[address].secondary = NO_SECONDARY;
    gateway->known |= 1U << address;
    if (gateway->owed_clear >> address & 1)
        order(gateway, MESSAGE_CLEAR, 1U << address);
    gateway->owed_clear &= ~(1U << address);
}

static void on_event(void *context, enum hpib_event event, unsigned address)
{
    struct gateway *gateway = context;
    uint32_t concerned = address == HPIB_NOBODY ? gateway->known : 1U << address;
    send_written(gateway, false, false);
    stop_waiting(gateway);
    switch (event) {
    case HPIB_EVENT_LISTEN:
    case HPIB_EVENT_TALK:
        meet(gateway, address);
        break;
    case HPIB_EVENT_LISTEN_SECONDARY:
    case HPIB_EVENT_TALK_SECONDARY:
        gateway->instruments[address].secondary = gateway->device.secondary;
        break;
    case HPIB_EVENT_CLEAR:
        if (address == HPIB_NOBODY)
            gateway->owed_clear = ~gateway->known;
        order(gateway, MESSAGE_CLEAR, concerned);
        break;
    case HPIB_EVENT_TRIGGER:
        order(gateway, MESSAGE_TRIGGER, concerned);
        break;
    case HPIB_EVENT_REMOTE:
        order(gateway, MESSAGE_REMOTE, concerned);
        gateway->remote |= concerned;
        break;
    case HPIB_EVENT_LOCAL:
        order(gateway, MESSAGE_LOCAL, concerned & gateway->remote);
        gateway->remote &= ~concerned;
        break;
    case HPIB_EVENT_LOCKOUT:
        order(gateway, MESSAGE_LOCKOUT, concerned);
        break;
    case HPIB_EVENT_INTERFACE_CLEAR:
        if (gateway->last_message > 0 && gateway->state.connected) /* not the boot ROM's */
            submit(gateway, &(struct message){.kind = MESSAGE_INTERFACE_CLEAR});
        break;
    default:
        break;
    }
}

static bool can_receive(void *context)
{
    struct gateway *gateway = context;
    if (!gateway->worker)
        return true;
    if (!gateway->state.connected && !gateway->connecting) {
        gateway->connecting = true;
        gateway->asked_at = host_seconds();
        submit(gateway, &(struct message){.kind = MESSAGE_CONNECT});
    }
    return gateway->state.connected && gateway->state.backlog < LONGEST_BACKLOG;
}

static void receive(void *context, uint8_t byte, bool end)
{
    struct gateway *gateway = context;
    if (gateway->written.size == LONGEST_WRITE)
        send_written(gateway, false, true);
    gateway->written_to = gateway->device.listeners;
    bytes_append_byte(&gateway->written, byte);
    if (end)
        send_written(gateway, true, false);
    else
        timer_start(&gateway->pause_timer,
                    clock_from_ms(&gateway->bridge.machine->clock, PAUSE_MS));
}

static bool next(void *context, uint8_t *byte, bool *end)
{
    struct gateway *gateway = context;
    const struct instrument *instrument = &gateway->instruments[gateway->device.talker];
    if (queue_size(&instrument->reply) == 0)
        ask(gateway, MESSAGE_READ);
    if (queue_size(&instrument->reply) == 0)
        return false;
    *byte = *queue_front(&instrument->reply);
    *end = instrument->reply_ends && queue_size(&instrument->reply) == 1;
    return true;
}

static void sent(void *context)
{
    struct gateway *gateway = context;
    struct message taken = message_for(gateway, MESSAGE_READ, gateway->device.talker);
    struct queue *reply = &gateway->instruments[taken.address].reply;
    uint8_t byte = (uint8_t)gateway->device.offered;
    queue_drop(reply, queue_size(reply) > 0);
    taken.data = (struct bytes){.data = &byte, .size = 1};
    taken.end = gateway->device.offered & HPIB_EOI;
    record(gateway, &taken, false);
    gateway->asking = false;
    grievance_settle(&gateway->grievance);
}

static bool poll_status(void *context, uint8_t *status)
{
    struct gateway *gateway = context;
    if (!gateway->has_status)
        ask(gateway, MESSAGE_POLL);
    *status = gateway->status;
    return gateway->has_status;
}

static void polled(void *context)
{
    struct gateway *gateway = context;
    struct message taken = message_for(gateway, MESSAGE_POLL, gateway->device.talker);
    taken.status = gateway->status;
    if (!gateway->status_recorded)
        record(gateway, &taken, false);
    gateway->status_recorded = true;
    gateway->asking = false;
}

/* As a bridge -------------------------------------------------------------------------------- */

static bool awaits_answer(const struct gateway *gateway)
{
    return gateway->asking && gateway->device.source == HPIB_EMPTY &&
           !(gateway->device.port.bus->lines & HPIB_ATN);
}

static enum urgency attend(struct bridge *bridge)
{
    struct gateway *gateway = (struct gateway *)bridge;
    if (!gateway->worker)
        return TIME_IS_FREE;
    bool srq_expected = gateway->kind->carries_srq && hpib_card_awaits_srq(gateway->card);
    gateway->state = worker_look(gateway->worker, srq_expected);
    gateway->connecting = gateway->connecting && !gateway->state.connected;
    if (!gateway->asking || gateway->question.kind != MESSAGE_POLL) /* which settles SRQ itself */
        set_srq(gateway, gateway->state.requesting);
    for (struct message answer; worker_collect(gateway->worker, &answer);) {
        if (answer.epoch == gateway->instruments[answer.address].epoch)
            take_answer(gateway, &answer);
        bytes_free(&answer.data);
    }
    hpib_device_wake(&gateway->device);

    if (gateway->state.unwinding)
        return TIME_STANDS_STILL;
    bool is_stalled = awaits_answer(gateway) || gateway->connecting;
    bool is_polled = is_stalled && hpib_card_is_polled(gateway->card);
    bridge->polled_since = is_polled ? gateway->asked_at : 0;
    bool is_awaited = is_polled || (is_stalled && hpib_card_is_armed(gateway->card)) ||
                      gateway->state.backlog > is_stalled ||
                      (srq_expected && !gateway->device.requesting);
    return is_awaited ? TIME_IS_REAL : TIME_IS_FREE;
}

static bool may_answer(const struct bridge *bridge, double patience)
{
    const struct gateway *gateway = (const struct gateway *)bridge;
    return gateway->worker && gateway->state.connected && gateway->state.backlog > 0 &&
           (!gateway->asking || host_seconds() - gateway->asked_at < patience);
}

static void free_gateway(struct gateway *gateway)
{
    if (gateway->worker)
        worker_stop(gateway->worker);
    if (gateway->kind->destroy)
        gateway->kind->destroy(gateway->target);
    for (unsigned address = 0; address < HPIB_NOBODY; address++)
        bytes_free(&gateway->instruments[address].reply.bytes);
    bytes_free(&gateway->written);
    free(gateway->target);
    free(gateway);
}

static int close_gateway(struct bridge *bridge, int status)
{
    struct gateway *gateway = (struct gateway *)bridge;
    struct problem problem;
    send_written(gateway, false, false);
    stop_waiting(gateway);
    if (status == EXIT_DONE && !bridge->departed && gateway->kind->is_satisfied &&
        !gateway->kind->is_satisfied(gateway->target, &problem)) {
        grievance_raise(&gateway->grievance, problem.text);
        bridge->departed = true;
    }
    status = bridge->departed ? EXIT_EXPECTATION : status;
    timer_stop(&gateway->srq_timer);
    hpib_device_unplug(&gateway->device);
    free_gateway(gateway);
    return status;
}

static bool start_target(struct gateway *gateway, const char *where, struct problem *problem)
{
    const struct target_kind *kind = gateway->kind;
    if (!kind->create(gateway->target, where, gateway->place, problem))
        return false;
    if (gateway->place.is_bus && !kind->can_be_bus)
        return problem_set(problem, "this target is one instrument: give its address, as in %u22",
                           gateway->place.select_code);
    if (!kind->is_live)
        return true;
    gateway->worker = worker_start(kind, gateway->target, gateway->bridge.name, problem);
    if (gateway->worker)
        gateway->bridge.descriptor = worker_descriptor(gateway->worker);
    return gateway->worker != NULL;
}

struct bridge *gateway_open(const struct bridge *base, struct hpib_card *card,
                            struct target_place place, const struct target_kind *kind,
                            const char *where, struct recording *recording, struct problem *problem)
{
    static const struct bridge_ops bridge_ops = {attend, may_answer, close_gateway};
    static const struct hpib_device_ops device_ops = {on_event, can_receive, receive, next,
                                                      sent,     poll_status, polled};
    struct gateway *gateway = allocate(sizeof *gateway);
    *gateway = (struct gateway){
        .bridge = *base,
        .card = card,
        .place = place,
        .kind = kind,
        .target = allocate(kind->size),
        .recording = recording,
        .grievance.subject = base->name,
    };
    gateway->bridge.ops = &bridge_ops;
    if (!start_target(gateway, where, problem)) {
        free_gateway(gateway);
        return NULL;
    }
    for (unsigned address = 0; address < HPIB_NOBODY; address++)
        gateway->instruments[address].secondary = NO_SECONDARY;
    gateway->known = place.is_bus ? 0 : place.addresses;
    timer_init(&gateway->pause_timer, &base->machine->clock, on_pause, gateway);
    timer_init(&gateway->srq_timer, &base->machine->clock, look_for_srq, gateway);
    if (!kind->is_live)
        timer_start(&gateway->srq_timer, 1);
    hpib_device_init(&gateway->device, &card->bus, place.addresses, BYTE_NS, &device_ops, gateway);
    return &gateway->bridge;
}
