/* MAME's remotizer protocol, which carries the bus itself and so serves discs too.
 *
 * A message is a letter, a colon, two hex digits and a separator. The peer listens, and does its
 * own addressing from the commands, all of which it is sent.
 * Not carried: a controller at the far end.
 */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "emu/bridges/bridge.h"
#include "emu/bridges/link.h"
#include "emu/throttle.h"
#include "peripherals/hpib/card.h"
#include "peripherals/hpib/device.h"

#define PING_SECONDS       0.5
#define DEAD_SECONDS       5.0
#define CHECKPOINT_SECONDS 1.0
/* Drivers give a drive only milliseconds to say what it is. A network needs longer. */
#define LATENCY_SECONDS 0.1

enum letter {
    DATA = 'D',
    DATA_WITH_EOI = 'E',
    PING = 'J',
    PING_REPLY = 'K',
    POLL_RESPONSE = 'P',
    POLL_REQUEST = 'Q',
    ASSERT = 'R',
    RELEASE = 'S',
    CHECKPOINT = 'X',
    CHECKPOINT_REPLY = 'Y'
};

enum signal {
    SIGNAL_ATN = 0x01,
    SIGNAL_IFC = 0x02,
    SIGNAL_REN = 0x04,
    SIGNAL_SRQ = 0x08,
    CONTROLLER_SIGNALS = SIGNAL_ATN | SIGNAL_IFC | SIGNAL_REN
};

enum {
    USUAL_PORT = 1234,
    BYTE_NS = 2000,
    PAUSE_MS = 10,
    MESSAGE_LENGTH = 4,
    TALK_ITEM = 2 /* a letter and its byte */
};

struct remotizer {
    struct bridge bridge;
    struct hpib_device device;
    struct hpib_port tap; /* sees the signals and commands, and asserts nothing */
    const struct hpib_card *card;
    struct link link;
    struct queue output;
    struct grievance grievance;
    struct timer pause_timer;

    bool is_up;
    bool was_tried;
    uint16_t lines;
    char word[MESSAGE_LENGTH + 1];
    size_t word_length;
    struct queue talk; /* data and checkpoints from the peer */
    bool dropped;      /* some of it, since the last checkpoint */
    bool poll_requested;
    bool unconfirmed; /* our checkpoint */
    double checked_at;
    bool starved;
    double starved_since;
    double last_moved; /* a byte, on the bus */
    double last_heard;
    double last_ping;
};

static void say(struct remotizer *remotizer, enum letter letter, unsigned value)
{
    char text[MESSAGE_LENGTH + 2];
    (void)snprintf(text, sizeof text, "%c:%02x\n", letter, value & UINT8_MAX);
    if (remotizer->is_up)
        bytes_append(&remotizer->output.bytes, text, MESSAGE_LENGTH + 1);
}

static unsigned signals_of(uint16_t lines)
{
    return ((lines & HPIB_ATN) ? SIGNAL_ATN : 0U) | ((lines & HPIB_IFC) ? SIGNAL_IFC : 0U) |
           ((lines & HPIB_REN) ? SIGNAL_REN : 0U);
}

static void say_signals(struct remotizer *remotizer, unsigned changed)
{
    unsigned asserted = signals_of(remotizer->lines);
    if (changed & ~asserted)
        say(remotizer, RELEASE, changed & ~asserted);
    if (changed & asserted)
        say(remotizer, ASSERT, changed & asserted);
}

/* The computer must not poll before the peer has seen what it sent. */
static void checkpoint(void *context)
{
    struct remotizer *remotizer = context;
    timer_stop(&remotizer->pause_timer);
    say(remotizer, CHECKPOINT, 0);
    remotizer->unconfirmed = remotizer->is_up;
    remotizer->checked_at = host_seconds();
    machine_interrupt_run(remotizer->bridge.machine);
}

/* The peer's talk ---------------------------------------------------------------------------- */

static bool may_talk(const struct remotizer *remotizer)
{
    return !(remotizer->lines & HPIB_ATN) &&
           (remotizer->device.talker != HPIB_NOBODY || remotizer->device.talks_unaddressed);
}

/* Answers the checkpoints that are due, and drops what nobody will take. */
static void advance_talk(struct remotizer *remotizer)
{
    for (; queue_size(&remotizer->talk) > 0; queue_drop(&remotizer->talk, TALK_ITEM)) {
        bool is_checkpoint = *queue_front(&remotizer->talk) == CHECKPOINT;
        if (is_checkpoint)
            say(remotizer, CHECKPOINT_REPLY, remotizer->dropped);
        else if (may_talk(remotizer))
            return;
        remotizer->dropped = !is_checkpoint;
    }
}

static bool next(void *context, uint8_t *byte, bool *end)
{
    struct remotizer *remotizer = context;
    advance_talk(remotizer);
    if (queue_size(&remotizer->talk) > 0) {
        *end = queue_front(&remotizer->talk)[0] == DATA_WITH_EOI;
        *byte = queue_front(&remotizer->talk)[1];
        remotizer->starved = false;
        return true;
    }
    if (!remotizer->starved && !(remotizer->tap.bus->lines & HPIB_NRFD)) {
        remotizer->starved = true;
        remotizer->starved_since = host_seconds();
        machine_interrupt_run(remotizer->bridge.machine);
    }
    return false;
}

static bool poll_status(void *context, uint8_t *status)
{
    bool end = false;
    return next(context, status, &end);
}

static void sent(void *context)
{
    struct remotizer *remotizer = context;
    if (queue_size(&remotizer->talk) > 0)
        queue_drop(&remotizer->talk, TALK_ITEM);
    advance_talk(remotizer);
}

/* The computer's side ------------------------------------------------------------------------ */

static void on_event(void *context, enum hpib_event event, unsigned address)
{
    struct hpib_device *device = &((struct remotizer *)context)->device;
    (void)address;
    if (event == HPIB_EVENT_UNTALK_SECONDARY)
        device->talks_unaddressed = device->addresses >> device->secondary & 1;
}

static bool has_room(const struct remotizer *remotizer)
{
    return remotizer->is_up && queue_size(&remotizer->output) < LINK_CHUNK;
}

static bool can_receive(void *context)
{
    return has_room(context);
}

static void receive(void *context, uint8_t byte, bool end)
{
    struct remotizer *remotizer = context;
    say(remotizer, end ? DATA_WITH_EOI : DATA, byte);
    if (end)
        checkpoint(remotizer);
    else
        timer_start(&remotizer->pause_timer, clock_from_ms(remotizer->tap.bus->clock, PAUSE_MS));
}

static bool is_parallel_poll(uint16_t lines)
{
    return (lines & HPIB_IDENTIFY) == HPIB_IDENTIFY;
}

static uint16_t watch(void *context, uint16_t lines)
{
    struct remotizer *remotizer = context;
    uint16_t before = remotizer->lines;
    remotizer->lines = lines;
    say_signals(remotizer, signals_of(lines ^ before));
    if (lines & ~before & HPIB_ATN) {
        remotizer->starved = false;
        advance_talk(remotizer);
    }
    if (lines & ~before & HPIB_DAV)
        remotizer->last_moved = host_seconds();
    if ((lines & HPIB_ATN) && (lines & ~before & HPIB_DAV))
        say(remotizer, DATA, lines);
    if (is_parallel_poll(lines) && !remotizer->poll_requested) {
        say(remotizer, POLL_REQUEST, 0);
        remotizer->poll_requested = true;
    }
    return 0;
}

/* The connection ----------------------------------------------------------------------------- */

static void hear(struct remotizer *remotizer, char letter, uint8_t value)
{
    switch (letter) {
    case DATA:
    case DATA_WITH_EOI:
    case CHECKPOINT:
        bytes_append(&remotizer->talk.bytes, (uint8_t[]){(uint8_t)letter, value}, TALK_ITEM);
        break;
    case PING:
        say(remotizer, PING_REPLY, 0);
        break;
    case POLL_RESPONSE:
        remotizer->device.poll_response = value;
        remotizer->poll_requested = false;
        break;
    case ASSERT:
    case RELEASE:
        if (value & SIGNAL_SRQ)
            remotizer->device.requesting = letter == ASSERT;
        break;
    case CHECKPOINT_REPLY:
        remotizer->unconfirmed = false;
        break;
    default:
        break;
    }
}

static void take_character(struct remotizer *remotizer, uint8_t character)
{
    char *word = remotizer->word;
    if (!isspace(character) && character != ',' && character != ';') {
        if (remotizer->word_length < MESSAGE_LENGTH)
            word[remotizer->word_length] = (char)character;
        remotizer->word_length++;
        return;
    }
    if (remotizer->word_length == MESSAGE_LENGTH && word[1] == ':' &&
        isxdigit((unsigned char)word[2]) && isxdigit((unsigned char)word[3]))
        hear(remotizer, word[0], (uint8_t)strtoul(word + 2, NULL, 16));
    remotizer->word_length = 0;
}

static void follow_link(struct remotizer *remotizer)
{
    bool is_up = remotizer->link.state == LINK_UP;
    remotizer->was_tried = remotizer->was_tried || remotizer->link.state != LINK_CONNECTING;
    if (is_up == remotizer->is_up)
        return;
    remotizer->is_up = is_up;
    remotizer->unconfirmed = remotizer->poll_requested = remotizer->device.requesting = false;
    remotizer->device.poll_response = 0;
    remotizer->word_length = 0;
    remotizer->last_heard = remotizer->last_ping = host_seconds();
    queue_clear(&remotizer->output);
    say_signals(remotizer, CONTROLLER_SIGNALS);
}

/* Silence counts from the first ping, since the emulator itself may have been paused. */
static void check_pulse(struct remotizer *remotizer)
{
    double now = host_seconds();
    bool is_pinged = remotizer->last_ping > remotizer->last_heard;
    if (queue_size(&remotizer->link.input) > 0) {
        remotizer->last_heard = now;
    } else if (!is_pinged && now - remotizer->last_heard > PING_SECONDS) {
        say(remotizer, PING, 0);
        remotizer->last_ping = now;
    } else if (is_pinged && now - remotizer->last_ping > DEAD_SECONDS) {
        grievance_raise(&remotizer->grievance, "no answer came");
        link_drop(&remotizer->link);
    }
}

static bool is_stalled(const struct remotizer *remotizer)
{
    return remotizer->starved || (remotizer->device.listeners && !has_room(remotizer));
}

static enum urgency urgency_of(const struct remotizer *remotizer)
{
    const struct hpib_device *device = &remotizer->device;
    double now = host_seconds();
    if ((remotizer->unconfirmed && now - remotizer->checked_at < CHECKPOINT_SECONDS) ||
        (remotizer->starved && now - remotizer->starved_since < LATENCY_SECONDS))
        return TIME_STANDS_STILL;
    bool is_heeded = hpib_card_is_polled(remotizer->card) || hpib_card_is_armed(remotizer->card);
    bool is_awaited = !remotizer->was_tried || is_parallel_poll(remotizer->lines) ||
                      (is_stalled(remotizer) && is_heeded) ||
                      (hpib_card_awaits_srq(remotizer->card) && !device->requesting);
    return is_awaited ? TIME_IS_REAL : TIME_IS_FREE;
}

static enum urgency attend(struct bridge *bridge)
{
    struct remotizer *remotizer = (struct remotizer *)bridge;
    struct queue *input = &remotizer->link.input;
    link_exchange(&remotizer->link, &remotizer->output, &remotizer->grievance);
    if (remotizer->link.state == LINK_UP)
        follow_link(remotizer);
    if (remotizer->is_up)
        check_pulse(remotizer);
    while (queue_size(input) > 0 && queue_size(&remotizer->talk) < LINK_CHUNK)
        take_character(remotizer, queue_take(input));
    follow_link(remotizer);
    advance_talk(remotizer);
    hpib_device_wake(&remotizer->device);
    bridge->descriptor = link_descriptor(&remotizer->link);
    bool is_polled = is_stalled(remotizer) && hpib_card_is_polled(remotizer->card);
    bridge->polled_since = is_polled ? remotizer->last_moved : 0;
    return urgency_of(remotizer);
}

static bool may_answer(const struct bridge *bridge, double patience)
{
    const struct remotizer *remotizer = (const struct remotizer *)bridge;
    return remotizer->is_up && remotizer->starved &&
           host_seconds() - remotizer->starved_since < patience;
}

static int close_remotizer(struct bridge *bridge, int status)
{
    struct remotizer *remotizer = (struct remotizer *)bridge;
    if (timer_running(&remotizer->pause_timer))
        checkpoint(remotizer);
    link_drain(&remotizer->link, &remotizer->output, &remotizer->grievance);
    hpib_unplug(&remotizer->tap);
    hpib_device_unplug(&remotizer->device);
    link_free(&remotizer->link);
    bytes_free(&remotizer->output.bytes);
    bytes_free(&remotizer->talk.bytes);
    free(remotizer);
    return status;
}

struct bridge *remotizer_open(const struct bridge *base, struct hpib_card *card,
                              struct target_place place, const char *where, struct problem *problem)
{
    static const struct bridge_ops bridge_ops = {attend, may_answer, close_remotizer};
    static const struct hpib_device_ops device_ops = {on_event, can_receive, receive, next,
                                                      sent,     poll_status, sent};
    struct link link;
    if (!link_to_host(&link, where, USUAL_PORT, problem))
        return NULL;
    struct remotizer *remotizer = allocate(sizeof *remotizer);
    *remotizer = (struct remotizer){
        .bridge = *base,
        .card = card,
        .link = link,
        .grievance.subject = base->name,
        .lines = card->bus.lines,
    };
    remotizer->bridge.ops = &bridge_ops;
    timer_init(&remotizer->pause_timer, card->bus.clock, checkpoint, remotizer);
    hpib_plug(&remotizer->tap, &card->bus, watch, remotizer); /* first, so that it leads */
    hpib_device_init(&remotizer->device, &card->bus, place.addresses, BYTE_NS, &device_ops,
                     remotizer);
    return &remotizer->bridge;
}
