/* The far end of the serial cable: a pty, a host port, a socket or a file.
 *
 * Nothing is overrun: the host keeps what the computer has not read. The modem lines say whether
 * the link is up, and CTS whether it takes more; a host port has its own.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "emu/bridges/bridge.h"
#include "emu/bridges/host_port.h"
#include "emu/bridges/link.h"
#include "emu/throttle.h"
#include "peripherals/serial/card.h"

enum {
    LOOKS_TO_LISTEN = 4, /* a driver that resets the card looks less often, and discards a byte */
    ATTENTION_MS = 250,  /* a program that has looked at the port is waiting for this long */
    LONGEST_BACKLOG = 16 << 20,
    CONNECTED = INS8250_DSR | INS8250_CARRIER,
    MARK = 0xFF /* termios: FF FF is an FF, FF 00 00 a break, and FF 00 X a damaged X */
};

struct serial_bridge {
    struct bridge bridge;
    struct ins8250 *chip;
    struct link link;
    struct queue output;
    struct grievance grievance;
    bool was_up;
    unsigned looks;
    uint64_t attentive_until;
    double last_traffic;
};

static bool is_host_port(const struct serial_bridge *serial)
{
    return serial->link.kind == LINK_DEVICE && serial->link.state == LINK_UP;
}

static void receive(void *context, uint8_t byte)
{
    struct serial_bridge *serial = context;
    if (queue_size(&serial->output) < LONGEST_BACKLOG)
        bytes_append_byte(&serial->output.bytes, byte);
    else
        grievance_raise(&serial->grievance, "nothing takes the output, so some is lost");
}

static bool take_marked(struct queue *input, uint8_t *byte, uint8_t *errors)
{
    const uint8_t *mark = queue_front(input);
    size_t length = queue_size(input) > 1 && mark[1] == MARK ? 2 : 3;
    if (queue_size(input) < length)
        return false;
    *byte = mark[length - 1];
    if (length == 3)
        *errors = *byte == 0 ? INS8250_BREAK : INS8250_PARITY_ERROR;
    queue_drop(input, length);
    return true;
}

static bool next(void *context, uint8_t *byte, uint8_t *errors)
{
    struct serial_bridge *serial = context;
    struct queue *input = &serial->link.input;
    if (serial->chip->interrupt_enable & INS8250_ON_RECEIVED)
        serial->looks = LOOKS_TO_LISTEN;
    if (serial->looks < LOOKS_TO_LISTEN || queue_size(input) == 0 ||
        (serial->chip->line_status & INS8250_RECEIVED))
        return false;
    if (serial->link.kind == LINK_DEVICE && *queue_front(input) == MARK)
        return take_marked(input, byte, errors);
    *byte = queue_take(input);
    return true;
}

static void looked_at(void *context)
{
    struct serial_bridge *serial = context;
    const struct clock *clock = &serial->bridge.machine->clock;
    serial->looks += serial->looks < LOOKS_TO_LISTEN;
    serial->attentive_until = clock->now + (uint64_t)clock->hz / 1000 * ATTENTION_MS;
}

static void settings_changed(void *context)
{
    struct serial_bridge *serial = context;
    if (!is_host_port(serial) || (serial->chip->line_control & INS8250_DIVISOR_ACCESS))
        return;
    link_exchange(&serial->link, &serial->output, &serial->grievance);
    host_port_follow(serial->link.in, serial->chip);
}

static uint8_t modem_inputs(const struct serial_bridge *serial)
{
    if (serial->link.kind == LINK_FILE)
        return CONNECTED | INS8250_CTS;
    if (serial->link.state != LINK_UP)
        return queue_size(&serial->link.input) > 0 || timer_running(&serial->chip->receive_timer) ||
                       (serial->chip->line_status & INS8250_RECEIVED)
                   ? CONNECTED
                   : 0;
    uint8_t lines = CONNECTED | (queue_size(&serial->output) < LINK_CHUNK ? INS8250_CTS : 0);
    return is_host_port(serial) ? host_port_inputs(serial->link.in, lines) : lines;
}

static enum urgency urgency_of(const struct serial_bridge *serial)
{
    const struct ins8250 *chip = serial->chip;
    if (serial->link.kind == LINK_FILE)
        return TIME_IS_FREE;
    bool is_sending = timer_running(&chip->send_timer);
    if (queue_size(&serial->output) >= LINK_CHUNK || (is_sending && is_host_port(serial)))
        return TIME_IS_REAL;
    bool is_moving = is_sending || timer_running(&chip->receive_timer) ||
                     ((chip->line_status & INS8250_RECEIVED) && (chip->modem_inputs & INS8250_CTS));
    bool is_attentive = (chip->interrupt_enable & (INS8250_ON_RECEIVED | INS8250_ON_MODEM)) ||
                        serial->bridge.machine->clock.now < serial->attentive_until;
    return is_attentive && !is_moving ? TIME_IS_REAL : TIME_IS_FREE;
}

static enum urgency attend(struct bridge *bridge)
{
    struct serial_bridge *serial = (struct serial_bridge *)bridge;
    /* A file that is only read is never opened for writing. */
    if (serial->link.kind != LINK_FILE || queue_size(&serial->output) > 0)
        link_exchange(&serial->link, &serial->output, &serial->grievance);
    if (is_host_port(serial) && !serial->was_up)
        host_port_follow(serial->link.in, serial->chip);
    serial->was_up = serial->link.state == LINK_UP;
    ins8250_set_modem_inputs(serial->chip, modem_inputs(serial));
    ins8250_wake(serial->chip);
    if (timer_running(&serial->chip->send_timer) || timer_running(&serial->chip->receive_timer))
        serial->last_traffic = host_seconds();
    bridge->descriptor = link_descriptor(&serial->link);
    return urgency_of(serial);
}

/* Where a person may be at the other end, there is no limit unless the user sets one. */
static bool may_answer(const struct bridge *bridge, double patience)
{
    const struct serial_bridge *serial = (const struct serial_bridge *)bridge;
    const struct link *link = &serial->link;
    if (link->kind == LINK_FILE || (link->kind != LINK_LISTENER && link->state != LINK_UP))
        return false;
    return patience > 0 ? host_seconds() - serial->last_traffic < patience : link->kind != LINK_TCP;
}

static void free_serial(struct serial_bridge *serial)
{
    link_free(&serial->link);
    bytes_free(&serial->output.bytes);
    free(serial);
}

static int close_serial(struct bridge *bridge, int status)
{
    struct serial_bridge *serial = (struct serial_bridge *)bridge;
    ins8250_unplug(serial->chip);
    if (queue_size(&serial->output) > 0)
        link_exchange(&serial->link, &serial->output, &serial->grievance);
    link_drain(&serial->link, &serial->output, &serial->grievance);
    if (queue_size(&serial->output) > 0)
        (void)complain("%s: %zu bytes were never taken", bridge->name, queue_size(&serial->output));
    if (queue_size(&serial->output) > 0 && serial->link.kind == LINK_FILE)
        status = EXIT_BAD_CALL;
    free_serial(serial);
    return status;
}

static bool is_terminal(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    bool found = isatty(descriptor);
    if (descriptor >= 0)
        (void)close(descriptor);
    return found;
}

static bool open_link(struct link *link, const char *target, struct problem *problem)
{
    if (strcmp(target, "pty") == 0)
        return link_to_pty(link, problem);
    if (after_prefix(target, "tcp:"))
        return link_to_host(link, after_prefix(target, "tcp:"), 0, problem);
    if (after_prefix(target, "listen:"))
        return link_to_callers(link, after_prefix(target, "listen:"), problem);
    if (!is_terminal(target)) {
        /* A port that is unplugged or misspelt must not become a file. */
        bool is_missing_port = after_prefix(target, "/dev/") && access(target, W_OK) != 0;
        return link_to_file(link, target, problem) &&
               (!is_missing_port || problem_from_errno(problem, "cannot open")) &&
               (queue_size(&link->input) > 0 || link_connect(link, problem));
    }
    link_to_device(link, target);
    return link_connect(link, problem);
}

struct bridge *serial_bridge_open(const struct bridge *base, struct serial_card *card,
                                  const char *target, struct problem *problem)
{
    static const struct bridge_ops ops = {attend, may_answer, close_serial};
    if (card->chip.peer.context) {
        (void)problem_set(problem, "the port already has a cable");
        return NULL;
    }
    struct serial_bridge *serial = allocate(sizeof *serial);
    *serial = (struct serial_bridge){
        .bridge = *base, .chip = &card->chip, .grievance.subject = base->name};
    serial->bridge.ops = &ops;
    serial->last_traffic = host_seconds();
    if (!open_link(&serial->link, target, problem)) {
        free_serial(serial);
        return NULL;
    }
    if (serial->link.kind == LINK_PTY)
        (void)complain("serial port %u is %s", base->select_code, ptsname(serial->link.in));
    if (serial->link.kind == LINK_LISTENER)
        (void)complain("serial port %u listens on port %u", base->select_code, serial->link.port);
    card->chip.peer = (struct serial_peer){
        .receive = receive,
        .next = next,
        .settings_changed = settings_changed,
        .looked_at = looked_at,
        .context = serial,
    };
    return &serial->bridge;
}
