/* vxi11:, a LAN instrument or a LAN/GPIB gateway.
 *
 * Each address gets a link when it is first used. The server reports SRQ by calling back on an
 * interrupt channel. One that cannot is polled instead, while the program waits for SRQ.
 */
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "emu/bridges/target.h"
#include "emu/bridges/targets/rpc.h"
#include "peripherals/hpib/commands.h"

enum program {
    PORTMAPPER = 100000,
    DEVICE_CORE = 0x0607AF,
    DEVICE_INTERRUPT = 0x0607B1
};

enum procedure {
    GET_PORT = 3,
    CREATE_LINK = 10,
    DEVICE_WRITE = 11,
    DEVICE_READ = 12,
    DEVICE_READ_STB = 13,
    DEVICE_TRIGGER = 14,
    DEVICE_CLEAR = 15,
    DEVICE_REMOTE = 16,
    DEVICE_LOCAL = 17,
    DEVICE_ENABLE_SRQ = 20,
    DESTROY_LINK = 23,
    CREATE_INTERRUPT_CHANNEL = 25
};

enum device_error {
    NOT_ACCESSIBLE = 3,
    INVALID_LINK = 4,
    NOT_SUPPORTED = 8,
    LOCKED = 11,
    IO_TIMEOUT = 15,
    IO_ERROR = 17
};

enum {
    PORTMAPPER_PORT = 111,
    PORTMAPPER_VERSION = 2,
    VXI11_VERSION = 1,
    OVER_TCP = 0,
    FLAG_END = 0x08,
    REASON_END = 0x04,
    READ_MS = 1000,
    WRITE_MS = 30000,
    TRAVEL_SECONDS = 4,
    LEAST_RECEIVE_SIZE = 1024,
    NAME_SIZE = 128
};

struct device_link {
    bool exists;
    uint32_t id;
    uint32_t receive_size;
    bool interrupts;
    uint8_t kept_status; /* with RQS: found by our own polling, and owed to the program */
};

struct vxi11 {
    struct rpc rpc;
    struct link core;
    struct link callback;
    bool has_callback;
    bool uses_portmapper;
    bool is_gateway;
    bool names_bus;
    bool requesting;
    const char *device;
    struct device_link links[HPIB_MAX_ADDRESS + 1][NO_SECONDARY + 1];
};

static bool create(void *target, const char *where, struct target_place place,
                   struct problem *problem)
{
    struct vxi11 *vxi = target;
    char host[NI_MAXHOST];
    const char *slash = strchrnul(where, '/');
    (void)snprintf(host, sizeof host, "%.*s", (int)(slash - where), where);
    vxi->device = *slash ? slash + 1 : place.is_bus ? "gpib0" : "inst0";
    vxi->is_gateway =
        strncasecmp(vxi->device, "gpib", 4) == 0 || strncasecmp(vxi->device, "hpib", 4) == 0;
    vxi->names_bus = (vxi->is_gateway || place.is_bus) && !strchr(vxi->device, ',');
    if (!link_to_host(&vxi->core, host, PORTMAPPER_PORT, problem))
        return false;
    vxi->uses_portmapper = vxi->core.port == PORTMAPPER_PORT;
    if (place.is_bus && (!vxi->names_bus || strncasecmp(vxi->device, "inst", 4) == 0))
        return problem_set(problem, "%s is one instrument, not a bus such as gpib0", vxi->device);
    return rpc_load(&vxi->rpc, problem);
}

/* Connecting --------------------------------------------------------------------------------- */

static bool find_core_port(struct vxi11 *vxi, struct problem *problem)
{
    struct rpc_record call = {4, {DEVICE_CORE, VXI11_VERSION, IPPROTO_TCP, 0}, NULL};
    struct rpc_record reply = {.count = 1};
    vxi->core.port = PORTMAPPER_PORT;
    if (!rpc_open(&vxi->rpc, &vxi->core, PORTMAPPER, PORTMAPPER_VERSION, problem) ||
        !rpc_ask(&vxi->rpc, GET_PORT, &call, &reply, TRAVEL_SECONDS, problem))
        return problem_about(problem, "the portmapper");
    rpc_close(&vxi->rpc);
    link_drop(&vxi->core);
    vxi->core.port = (uint16_t)reply.words[0];
    return vxi->core.port != 0 || problem_set(problem, "the host does not offer VXI-11");
}

/* It listens only on the address by which the server already knows us. */
static void offer_callback(struct vxi11 *vxi)
{
    struct problem ignored;
    struct sockaddr_in own = {0};
    socklen_t size = sizeof own;
    char where[NAME_SIZE];
    if (getsockname(vxi->core.in, (struct sockaddr *)&own, &size) != 0 || own.sin_family != AF_INET)
        return;
    const uint8_t *part = (const uint8_t *)&own.sin_addr;
    (void)snprintf(where, sizeof where, "%u.%u.%u.%u:0", part[0], part[1], part[2], part[3]);
    bool listens = link_to_callers(&vxi->callback, where, &ignored);
    struct rpc_record call = {
        5,
        {ntohl(own.sin_addr.s_addr), vxi->callback.port, DEVICE_INTERRUPT, VXI11_VERSION, OVER_TCP},
        NULL};
    struct rpc_record reply = {.count = 1};
    /* A server that does not know the procedure may say so in any way. */
    vxi->has_callback =
        listens &&
        rpc_ask(&vxi->rpc, CREATE_INTERRUPT_CHANNEL, &call, &reply, TRAVEL_SECONDS, &ignored) &&
        reply.words[0] == 0;
    if (!vxi->has_callback)
        link_free(&vxi->callback);
}

static bool connect_server(void *target, struct problem *problem)
{
    struct vxi11 *vxi = target;
    if ((vxi->uses_portmapper && !find_core_port(vxi, problem)) ||
        !rpc_open(&vxi->rpc, &vxi->core, DEVICE_CORE, VXI11_VERSION, problem))
        return false;
    offer_callback(vxi);
    return true;
}

static const char *error_text(uint32_t error)
{
    switch (error) {
    case NOT_ACCESSIBLE:
        return "there is no such device";
    case NOT_SUPPORTED:
        return "the device does not support an operation";
    case LOCKED:
        return "another client has locked the device";
    case IO_TIMEOUT:
        return "the device does not take its data";
    case IO_ERROR:
        return "the transfer failed";
    default:
        return "the server refuses";
    }
}

/* Every reply starts with an error code. */
static enum outcome ask(struct vxi11 *vxi, enum procedure procedure, struct rpc_record *call,
                        struct rpc_record *reply, struct problem *problem)
{
    unsigned limit_ms = procedure == DEVICE_WRITE ? WRITE_MS : READ_MS;
    if (!rpc_ask(&vxi->rpc, procedure, call, reply, limit_ms / 1000 + TRAVEL_SECONDS, problem)) {
        rpc_close(&vxi->rpc);
        return OUTCOME_LOST;
    }
    uint32_t error = reply->words[0];
    if (error == 0)
        return OUTCOME_DONE;
    if (error == IO_TIMEOUT && (procedure == DEVICE_READ || procedure == DEVICE_READ_STB))
        return OUTCOME_SILENT;
    (void)problem_set(problem, "%s (VXI-11 error %u)", error_text(error), error);
    return error == INVALID_LINK ? OUTCOME_LOST : OUTCOME_REFUSED;
}

static enum outcome create_link(struct vxi11 *vxi, const struct message *message,
                                struct device_link *link, struct problem *problem)
{
    char name[NAME_SIZE];
    if (!vxi->names_bus)
        (void)snprintf(name, sizeof name, "%s", vxi->device);
    else if (message->secondary == NO_SECONDARY)
        (void)snprintf(name, sizeof name, "%s,%u", vxi->device, message->address);
    else
        (void)snprintf(name, sizeof name, "%s,%u,%u", vxi->device, message->address,
                       message->secondary);
    struct bytes text = {.data = (uint8_t *)name, .size = strlen(name)};
    struct rpc_record call = {3, {(uint32_t)getpid(), false, 0}, &text};
    struct rpc_record reply = {.count = 4};
    enum outcome outcome = ask(vxi, CREATE_LINK, &call, &reply, problem);
    if (outcome != OUTCOME_DONE)
        return outcome;
    *link = (struct device_link){
        .exists = true,
        .id = reply.words[1],
        .receive_size = reply.words[3] > 0 ? reply.words[3] : LEAST_RECEIVE_SIZE,
    };
    if (!vxi->has_callback)
        return OUTCOME_DONE;
    struct bytes handle = {.data = (uint8_t *)"hp9k", .size = strlen("hp9k")};
    call = (struct rpc_record){2, {link->id, true}, &handle};
    outcome = ask(vxi, DEVICE_ENABLE_SRQ, &call, &(struct rpc_record){.count = 1}, problem);
    link->interrupts = outcome == OUTCOME_DONE;
    return outcome == OUTCOME_LOST ? outcome : OUTCOME_DONE;
}

/* Messages ----------------------------------------------------------------------------------- */

static enum outcome write_message(struct vxi11 *vxi, const struct device_link *link,
                                  const struct message *message, struct problem *problem)
{
    const struct bytes *data = &message->data;
    /* BASIC ends a line without EOI, but a LAN instrument may wait for END. */
    bool ends = message->end ||
                (!vxi->is_gateway && !message->continued && data->data[data->size - 1] == '\n');
    for (size_t at = 0; at < data->size;) {
        size_t left = data->size - at;
        struct bytes part = {.data = data->data + at,
                             .size = left < link->receive_size ? left : link->receive_size};
        uint32_t flags = ends && part.size == left ? FLAG_END : 0;
        struct rpc_record call = {4, {link->id, WRITE_MS, 0, flags}, &part};
        struct rpc_record reply = {.count = 2};
        enum outcome outcome = ask(vxi, DEVICE_WRITE, &call, &reply, problem);
        if (outcome != OUTCOME_DONE)
            return outcome;
        if (reply.words[1] == 0) {
            (void)problem_set(problem, "%s", error_text(IO_TIMEOUT));
            return OUTCOME_REFUSED;
        }
        at += reply.words[1] < part.size ? reply.words[1] : part.size;
    }
    return OUTCOME_DONE;
}

static enum outcome read_message(struct vxi11 *vxi, const struct device_link *link,
                                 struct message *message, struct problem *problem)
{
    struct rpc_record call = {6, {link->id, LINK_CHUNK, READ_MS, 0, 0, 0}, NULL};
    struct rpc_record reply = {.count = 2, .data = &message->data};
    enum outcome outcome = ask(vxi, DEVICE_READ, &call, &reply, problem);
    if (outcome > OUTCOME_SILENT)
        return outcome;
    message->end = reply.words[1] & REASON_END;
    return message->data.size > 0 ? OUTCOME_DONE : OUTCOME_SILENT;
}

static enum outcome ask_plainly(struct vxi11 *vxi, const struct device_link *link,
                                enum procedure procedure, uint8_t *status, struct problem *problem)
{
    struct rpc_record call = {4, {link->id, 0, 0, READ_MS}, NULL};
    struct rpc_record reply = {.count = procedure == DEVICE_READ_STB ? 2 : 1};
    enum outcome outcome = ask(vxi, procedure, &call, &reply, problem);
    *status = (uint8_t)reply.words[1];
    bool is_optional = procedure == DEVICE_REMOTE || procedure == DEVICE_LOCAL;
    return is_optional && reply.words[0] == NOT_SUPPORTED ? OUTCOME_DONE : outcome;
}

static enum outcome poll_device(struct vxi11 *vxi, struct device_link *link,
                                struct message *message, struct problem *problem)
{
    enum outcome outcome = OUTCOME_DONE;
    message->status = link->kept_status;
    if (!link->kept_status)
        outcome = ask_plainly(vxi, link, DEVICE_READ_STB, &message->status, problem);
    link->kept_status = 0;
    if ((message->status & HPIB_RQS) || !vxi->names_bus)
        vxi->requesting = false;
    return outcome;
}

/* The channel has one procedure and no replies, so that anything on it is a request. */
static bool was_called_back(struct vxi11 *vxi)
{
    struct problem ignored;
    struct link *link = &vxi->callback;
    if (!vxi->has_callback || !link_answer(link))
        return false;
    (void)link_fill(link, 0, &ignored);
    bool called = queue_size(&link->input) > 0;
    queue_clear(&link->input);
    return called;
}

static enum outcome look_for_srq(struct vxi11 *vxi, struct message *message,
                                 struct problem *problem)
{
    if (!link_fill(&vxi->core, 0, problem)) {
        rpc_close(&vxi->rpc);
        return OUTCOME_LOST;
    }
    vxi->requesting = was_called_back(vxi) || vxi->requesting;
    message->status = vxi->requesting;
    for (unsigned address = 0; address <= HPIB_MAX_ADDRESS; address++) {
        for (unsigned secondary = 0; secondary <= NO_SECONDARY; secondary++) {
            struct device_link *link = &vxi->links[address][secondary];
            uint8_t status = link->kept_status;
            if (link->exists && !link->interrupts && !status && message->expected &&
                ask_plainly(vxi, link, DEVICE_READ_STB, &status, problem) == OUTCOME_LOST)
                return OUTCOME_LOST;
            link->kept_status = (status & HPIB_RQS) ? status : 0;
            message->status |= link->kept_status != 0;
        }
    }
    return OUTCOME_DONE;
}

static enum outcome perform(void *target, struct message *message, struct problem *problem)
{
    static const enum procedure orders[] = {
        [MESSAGE_CLEAR] = DEVICE_CLEAR,    [MESSAGE_TRIGGER] = DEVICE_TRIGGER,
        [MESSAGE_REMOTE] = DEVICE_REMOTE,  [MESSAGE_LOCAL] = DEVICE_LOCAL,
        [MESSAGE_LOCKOUT] = DEVICE_REMOTE, /* which locks the panel out too */
    };
    struct vxi11 *vxi = target;
    if (message->kind == MESSAGE_SRQ)
        return look_for_srq(vxi, message, problem);
    if (message->kind == MESSAGE_INTERFACE_CLEAR)
        return OUTCOME_DONE;
    struct device_link *link =
        &vxi->links[message->address][vxi->names_bus ? message->secondary : NO_SECONDARY];
    enum outcome outcome = link->exists ? OUTCOME_DONE : create_link(vxi, message, link, problem);
    if (outcome != OUTCOME_DONE)
        return outcome;
    if (message->kind == MESSAGE_WRITE)
        return write_message(vxi, link, message, problem);
    if (message->kind == MESSAGE_READ)
        return read_message(vxi, link, message, problem);
    if (message->kind == MESSAGE_POLL)
        return poll_device(vxi, link, message, problem);
    return ask_plainly(vxi, link, orders[message->kind], &message->status, problem);
}

static void disconnect(void *target)
{
    struct vxi11 *vxi = target;
    struct problem ignored;
    for (unsigned address = 0; address <= HPIB_MAX_ADDRESS; address++) {
        for (unsigned secondary = 0; secondary <= NO_SECONDARY; secondary++) {
            struct device_link *link = &vxi->links[address][secondary];
            if (link->exists && vxi->rpc.client)
                (void)ask(vxi, DESTROY_LINK, &(struct rpc_record){1, {link->id}, NULL},
                          &(struct rpc_record){.count = 1}, &ignored);
            *link = (struct device_link){0};
        }
    }
    rpc_close(&vxi->rpc);
    link_drop(&vxi->core);
    queue_clear(&vxi->core.input);
    if (vxi->has_callback)
        link_free(&vxi->callback);
    vxi->has_callback = vxi->requesting = false;
}

static void destroy(void *target)
{
    link_free(&((struct vxi11 *)target)->core);
}

const struct target_kind vxi11_target = {
    .prefix = "vxi11:",
    .size = sizeof(struct vxi11),
    .is_live = true,
    .can_be_bus = true,
    .carries_srq = true,
    .create = create,
    .perform = perform,
    .connect = connect_server,
    .disconnect = disconnect,
    .destroy = destroy,
};
