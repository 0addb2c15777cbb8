#include "emu/bridges/bridges.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "emu/bridges/bridge.h"
#include "emu/bridges/recording.h"
#include "emu/output_file.h"
#include "emu/session.h"
#include "emu/throttle.h"
#include "machine/interfaces.h"
#include "peripherals/hpib/card.h"

#define STANDSTILL_SECONDS      0.005
#define LONGEST_TIMEOUT_SECONDS 34.0 /* ON TIMEOUT takes up to 32.767 */
#define NANOSECONDS             1e9

enum {
    STEP_MS = 2,
    CONTROLLER_ADDRESS = 21,
    ALL_ADDRESSES = 0x7FFFFFFF
};

struct bridges {
    struct session *session;
    struct bridge *items[MAX_BRIDGES];
    unsigned count;
    struct recording *recording;
    bool is_real_time;
    struct throttle throttle;
};

static const struct target_kind *const target_kinds[] = {
    &tcp_target,  &vxi11_target,  &prologix_target,  &linux_gpib_target,
    &exec_target, &replay_target, &voltmeter_target, NULL,
};

const char *after_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* Opening ------------------------------------------------------------------------------------ */

static bool is_whole_bus(const struct bridge_option *option)
{
    return !option->is_serial && option->selector < ADDRESSES_PER_SELECT_CODE;
}

static struct hpib_card *find_place(const struct bridge *base, const struct bridge_option *option,
                                    struct target_place *place, struct problem *problem)
{
    struct hpib_card *card = machine_card(base->machine, CARD_HPIB, base->select_code, problem);
    if (!card)
        return NULL;
    *place = (struct target_place){base->select_code, 0, is_whole_bus(option)};
    if (place->is_bus)
        place->addresses = ALL_ADDRESSES & ~card->bus.addresses;
    else if (machine_bus_for(base->machine, option->selector, problem))
        place->addresses = 1U << option->selector % ADDRESSES_PER_SELECT_CODE;
    else
        return NULL;
    place->addresses &= ~(1U << CONTROLLER_ADDRESS);
    if (place->addresses == 0)
        (void)problem_set(problem, place->is_bus ? "the bus has no free address"
                                                 : "that address is the computer's own");
    return place->addresses != 0 ? card : NULL;
}

static struct bridge *open_gpib(const struct bridges *bridges, const struct bridge *base,
                                const struct bridge_option *option, struct problem *problem)
{
    struct target_place place;
    struct hpib_card *card = find_place(base, option, &place, problem);
    if (!card)
        return NULL;
    const char *where = after_prefix(option->target, "remotizer:");
    if (where && bridges->recording) {
        (void)problem_set(problem, "--gpib-record cannot hold bus signals; use --trace-hpib");
        return NULL;
    }
    if (where)
        return remotizer_open(base, card, place, where, problem);
    for (const struct target_kind *const *kind = target_kinds; *kind; kind++) {
        where = after_prefix(option->target, (*kind)->prefix);
        if (where)
            return gateway_open(base, card, place, *kind, where, bridges->recording, problem);
    }
    (void)problem_set(problem, "expected tcp:, vxi11:, prologix:, linux-gpib:, remotizer:, exec:, "
                               "replay: or voltmeter");
    return NULL;
}

static bool open_one(struct bridges *bridges, const struct bridge_option *option,
                     struct problem *problem)
{
    const struct bridge base = {
        .machine = bridges->session->machine,
        .name = option->text,
        .select_code = option->select_code,
        .descriptor = -1,
    };
    struct bridge *bridge = NULL;
    if (option->is_serial) {
        struct serial_card *card =
            machine_card(base.machine, CARD_SERIAL, base.select_code, problem);
        bridge = card ? serial_bridge_open(&base, card, option->target, problem) : NULL;
    } else {
        bridge = open_gpib(bridges, &base, option, problem);
    }
    if (!bridge)
        return problem_about(problem, option->text);
    bridges->items[bridges->count++] = bridge;
    return true;
}

static bool check_files(const struct options *options, struct problem *problem)
{
    for (unsigned i = 0; i < options->bridge_count; i++) {
        const char *replayed = after_prefix(options->bridges[i].target, replay_target.prefix);
        if (replayed && options->gpib_record && same_file(replayed, options->gpib_record))
            return problem_set(problem, "%s: cannot be recorded while it is replayed", replayed);
    }
    return session_check_output(options, options->gpib_record, problem);
}

bool bridges_attach(struct session *session, struct problem *problem)
{
    const struct options *options = &session->options;
    if (options->bridge_count == 0)
        return !options->gpib_record || problem_set(problem, "--gpib-record needs --gpib");
    if (!check_files(options, problem))
        return false;
    struct bridges *bridges = session->bridges = allocate(sizeof *bridges);
    bridges->session = session;
    if (options->gpib_record)
        bridges->recording = recording_new(options->gpib_record);

    /* Whole buses come last, and take the addresses that are left. */
    for (int buses = false; buses <= true; buses++)
        for (unsigned i = 0; i < options->bridge_count; i++)
            if (is_whole_bus(&options->bridges[i]) == buses &&
                !open_one(bridges, &options->bridges[i], problem))
                return false;
    return !bridges->recording || recording_begin(bridges->recording, problem);
}

/* Running ------------------------------------------------------------------------------------ */

/* Our BASIC reports a wait that has no timeout. HP's does not, so it is taken to have none once
 * the longest has passed. */
static void check_patience(struct session *session, const struct bridge *bridge)
{
    const struct options *options = &session->options;
    if (bridge->polled_since == 0 || options->front_end != FRONT_END_BATCH || options->script ||
        session->attendant->told || session->over ||
        host_seconds() - bridge->polled_since < fmax(options->patience, LONGEST_TIMEOUT_SECONDS))
        return;
    (void)complain("%s: the program waits, and nothing answers", bridge->name);
    session_end(session, EXIT_LIMIT);
}

static enum urgency attend_all(const struct bridges *bridges)
{
    enum urgency most = TIME_IS_FREE;
    for (unsigned i = 0; i < bridges->count; i++) {
        struct bridge *bridge = bridges->items[i];
        enum urgency urgency = bridge->ops->attend(bridge);
        most = urgency > most ? urgency : most;
        check_patience(bridges->session, bridge);
        if (bridge->departed)
            session_end(bridges->session, EXIT_EXPECTATION);
    }
    return most;
}

static void await_news(const struct bridges *bridges, double seconds)
{
    struct pollfd watched[MAX_BRIDGES];
    for (unsigned i = 0; i < bridges->count; i++)
        watched[i] = (struct pollfd){.fd = bridges->items[i]->descriptor, .events = POLLIN};
    const struct timespec limit = {.tv_nsec = (long)(seconds * NANOSECONDS)};
    (void)ppoll(watched, bridges->count, &limit, NULL);
}

/* A step is slept before it is run, so a prompt answer costs the host no emulation. */
static enum urgency wait_out_step(struct bridges *bridges, uint64_t until)
{
    double step_end = (double)until / bridges->session->machine->clock.hz;
    enum urgency urgency = TIME_IS_REAL;
    if (!bridges->is_real_time)
        throttle_start(&bridges->throttle, 1, session_seconds(bridges->session));
    while (urgency == TIME_IS_REAL) {
        double lead = throttle_lead(&bridges->throttle, step_end);
        if (lead <= 0)
            break;
        await_news(bridges, lead);
        urgency = attend_all(bridges);
    }
    return urgency;
}

bool bridges_attend(struct bridges *bridges, uint64_t *until)
{
    if (!bridges)
        return true;
    const struct machine *machine = bridges->session->machine;
    uint64_t step_end = machine_now(machine) + clock_from_ms(&machine->clock, STEP_MS);
    *until = step_end < *until ? step_end : *until;
    enum urgency urgency = attend_all(bridges);
    if (urgency == TIME_IS_REAL)
        urgency = wait_out_step(bridges, *until);
    if (urgency == TIME_STANDS_STILL)
        await_news(bridges, STANDSTILL_SECONDS);
    bridges->is_real_time = urgency == TIME_IS_REAL;
    return urgency != TIME_STANDS_STILL && !bridges->session->over;
}

bool bridges_may_answer(const struct bridges *bridges, unsigned select_code)
{
    for (unsigned i = 0; bridges && i < bridges->count; i++) {
        const struct bridge *bridge = bridges->items[i];
        if (bridge->select_code == select_code &&
            bridge->ops->may_answer(bridge, bridges->session->options.patience))
            return true;
    }
    return false;
}

int bridges_close(struct bridges *bridges, int status)
{
    struct problem problem;
    if (!bridges)
        return status;
    for (unsigned i = 0; i < bridges->count; i++)
        status = bridges->items[i]->ops->close(bridges->items[i], status);
    if (bridges->recording && !recording_close(bridges->recording, &problem)) {
        (void)complain("%s", problem.text);
        status = EXIT_BAD_CALL;
    }
    bridges->session->bridges = NULL;
    free(bridges);
    return status;
}
