#include "emu/debug/gdb.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "emu/debug/gdb_link.h"
#include "emu/debug/memory.h"
#include "emu/session.h"

#define STOPPED_BY_TRAP "T05"
#define STOPPED_BY_USER "T02"
#define REFUSED         "E01"

enum {
    MAX_POINTS = 64,
    WATCHED_BYTES = 8,
    GDB_SR = 16, /* after D0 to A7 */
    GDB_PC,
    GDB_REGISTERS,
    REGISTER_DIGITS = 8
};

/* The number after Z or z. */
enum point_kind {
    POINT_BREAK,
    POINT_HARDWARE_BREAK,
    POINT_WRITE_WATCH
};

struct point {
    enum point_kind kind;
    uint32_t address;
    uint32_t length;
    uint8_t value[WATCHED_BYTES];
};

struct gdb {
    struct session *session;
    struct machine *machine;
    struct gdb_link link;
    struct point points[MAX_POINTS];
    unsigned point_count;

    bool stopped;
    bool stepping;
    uint64_t resumed_after; /* so many instructions */
    uint32_t resumed_at;
    char reply[GDB_PACKET_SIZE + 1];
};

static const char description[] = "<?xml version=\"1.0\"?><target><architecture>m68k</architecture>"
                                  "<feature name=\"org.gnu.gdb.m68k.core\">"
#define DATA(name)    "<reg name=\"" name "\" bitsize=\"32\"/>"
#define ADDRESS(name) "<reg name=\"" name "\" bitsize=\"32\" type=\"data_ptr\"/>"
    /* clang-format off */
    DATA("d0") DATA("d1") DATA("d2") DATA("d3") DATA("d4") DATA("d5") DATA("d6") DATA("d7")
    ADDRESS("a0") ADDRESS("a1") ADDRESS("a2") ADDRESS("a3") ADDRESS("a4") ADDRESS("a5")
    ADDRESS("fp") ADDRESS("sp") DATA("ps")
    "<reg name=\"pc\" bitsize=\"32\" type=\"code_ptr\"/></feature></target>";
/* clang-format on */

/* Adds to the reply. An empty one means that the request is not supported. */
static void reply(struct gdb *gdb, const char *format, ...) __attribute__((format(printf, 2, 3)));

static void reply(struct gdb *gdb, const char *format, ...)
{
    const size_t used = strlen(gdb->reply);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(gdb->reply + used, sizeof gdb->reply - used, format, arguments);
    va_end(arguments);
}

static void reply_bytes(struct gdb *gdb, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        reply(gdb, "%02x", bytes[i]);
}

/* A hexadecimal number of at most so many digits, and any punctuation after it. */
static uint32_t take_hex(const char **text, unsigned most_digits)
{
    char digits[2 * REGISTER_DIGITS + 1] = "";
    for (unsigned i = 0; i < most_digits && isxdigit((uint8_t) * *text); i++)
        digits[i] = *(*text)++;
    *text += ispunct((uint8_t) * *text) != 0;
    return (uint32_t)strtoull(digits, NULL, 16);
}

static uint32_t take_number(const char **text)
{
    return take_hex(text, 2 * REGISTER_DIGITS);
}

/* Registers and memory ----------------------------------------------------------------------- */

static enum cpu_register register_of(unsigned number)
{
    return number == GDB_SR ? CPU_SR : number == GDB_PC ? CPU_PC : (enum cpu_register)number;
}

static void read_registers(struct gdb *gdb, const char *request)
{
    (void)request;
    for (unsigned i = 0; i < GDB_REGISTERS; i++)
        reply(gdb, "%08" PRIx32, cpu_get_register(gdb->machine->cpu, register_of(i)));
}

static void write_register(struct gdb *gdb, const char *request)
{
    const uint32_t number = take_number(&request);
    if (number < GDB_REGISTERS)
        cpu_set_register(gdb->machine->cpu, register_of(number), take_number(&request));
    reply(gdb, number < GDB_REGISTERS ? "OK" : REFUSED);
}

static void read_memory(struct gdb *gdb, const char *request)
{
    uint8_t data[GDB_PACKET_SIZE / 2];
    const uint32_t address = take_number(&request);
    const size_t wanted = take_number(&request);
    size_t count =
        guest_read(gdb->machine, address, data, wanted < sizeof data ? wanted : sizeof data);
    reply_bytes(gdb, data, count);
    if (count == 0)
        reply(gdb, REFUSED);
}

static void write_memory(struct gdb *gdb, const char *request)
{
    uint8_t data[GDB_PACKET_SIZE / 2];
    const uint32_t address = take_number(&request);
    const size_t count = take_number(&request);
    const bool whole = strlen(request) == 2 * count;
    for (size_t i = 0; i < count && whole; i++)
        data[i] = (uint8_t)take_hex(&request, 2);
    reply(gdb, whole && guest_write(gdb->machine, address, data, count) == count ? "OK" : REFUSED);
}

/* Breakpoints and watchpoints ---------------------------------------------------------------- */

static bool take_point(const char *request, struct point *point)
{
    const uint32_t kind = take_number(&request);
    *point = (struct point){.kind = (enum point_kind)kind, .address = take_number(&request)};
    point->length = take_number(&request);
    return kind <= POINT_WRITE_WATCH;
}

static void insert_point(struct gdb *gdb, const char *request)
{
    struct point point;
    if (!take_point(request, &point))
        return;
    const bool can_watch = point.length <= WATCHED_BYTES &&
                           guest_read(gdb->machine, point.address, point.value, point.length) > 0;
    if (gdb->point_count == MAX_POINTS || (point.kind == POINT_WRITE_WATCH && !can_watch)) {
        reply(gdb, REFUSED);
        return;
    }
    gdb->points[gdb->point_count++] = point;
    reply(gdb, "OK");
}

static void remove_point(struct gdb *gdb, const char *request)
{
    struct point wanted;
    if (!take_point(request, &wanted))
        return;
    for (struct point *point = gdb->points; point < gdb->points + gdb->point_count; point++) {
        if (point->kind == wanted.kind && point->address == wanted.address) {
            *point = gdb->points[--gdb->point_count];
            break;
        }
    }
    reply(gdb, "OK");
}

static bool has_changed(const struct gdb *gdb, struct point *point)
{
    uint8_t before[WATCHED_BYTES];
    memcpy(before, point->value, sizeof before);
    (void)guest_read(gdb->machine, point->address, point->value, point->length);
    return memcmp(before, point->value, sizeof before) != 0;
}

/* Running ------------------------------------------------------------------------------------ */

static void go_on(struct gdb *gdb, const char *request)
{
    if (*request)
        cpu_set_register(gdb->machine->cpu, CPU_PC, take_number(&request));
    gdb->stopped = gdb->stepping = false;
    gdb->resumed_after = cpu_instructions(gdb->machine->cpu);
    gdb->resumed_at = cpu_get_register(gdb->machine->cpu, CPU_PC);
}

static void step(struct gdb *gdb, const char *request)
{
    go_on(gdb, request);
    gdb->stepping = true;
}

static void detach(struct gdb *gdb, const char *request)
{
    (void)request;
    gdb_link_send(&gdb->link, "OK");
    gdb_link_close(&gdb->link);
}

static void kill_machine(struct gdb *gdb, const char *request)
{
    (void)request;
    gdb_link_close(&gdb->link);
    session_end(gdb->session, EXIT_DONE);
}

/* Queries ------------------------------------------------------------------------------------ */

static void give_description(struct gdb *gdb, const char *request)
{
    size_t offset = take_number(&request);
    size_t length = take_number(&request);
    offset = offset < strlen(description) ? offset : strlen(description);
    const bool is_last = length >= strlen(description) - offset;
    reply(gdb, "%c%.*s", is_last ? 'l' : 'm', is_last ? (int)sizeof description : (int)length,
          description + offset);
}

/* Whatever follows "monitor", this is the answer. */
static void give_counts(struct gdb *gdb, const char *request)
{
    char text[128];
    (void)request;
    int length = snprintf(text, sizeof text, "cycle %" PRIu64 ", after %" PRIu64 " instructions\n",
                          machine_now(gdb->machine), cpu_instructions(gdb->machine->cpu));
    reply_bytes(gdb, (const uint8_t *)text, (size_t)length);
}

static void answer(struct gdb *gdb, const char *request)
{
    static const struct {
        const char *start;
        void (*serve)(struct gdb *gdb, const char *rest);
        const char *reply;
    } requests[] = {
        {"?", .reply = STOPPED_BY_TRAP},
        {"H", .reply = "OK"},
        {"qAttached", .reply = "1"},
        {"qSupported", .reply = "PacketSize=1000;qXfer:features:read+;swbreak+"},
        {"qXfer:features:read:target.xml:", .serve = give_description},
        {"qRcmd,", .serve = give_counts},
        {"g", .serve = read_registers},
        {"P", .serve = write_register},
        {"m", .serve = read_memory},
        {"M", .serve = write_memory},
        {"Z", .serve = insert_point},
        {"z", .serve = remove_point},
        {"c", .serve = go_on},
        {"s", .serve = step},
        {"D", .serve = detach},
        {"k", .serve = kill_machine},
    };
    gdb->reply[0] = '\0';
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        const size_t length = strlen(requests[i].start);
        if (strncmp(request, requests[i].start, length) != 0)
            continue;
        if (requests[i].serve)
            requests[i].serve(gdb, request + length);
        else
            reply(gdb, "%s", requests[i].reply);
    }
    if (gdb->stopped)
        gdb_link_send(&gdb->link, gdb->reply);
}

/* Serves GDB until it lets the machine go on, or is gone. */
static void stop(struct gdb *gdb, const char *reason)
{
    char request[GDB_PACKET_SIZE + 1];
    (void)fflush(NULL);
    if (reason)
        gdb_link_send(&gdb->link, reason);
    for (gdb->stopped = true; gdb->stopped && gdb_link_receive(&gdb->link, request);)
        answer(gdb, request);
}

void gdb_before_instruction(struct gdb *gdb)
{
    const struct cpu *cpu = gdb->machine->cpu;
    const uint32_t pc = cpu_get_register(cpu, CPU_PC);
    if (gdb->link.socket < 0 ||
        (cpu_instructions(cpu) == gdb->resumed_after && pc == gdb->resumed_at))
        return;
    char reason[sizeof STOPPED_BY_TRAP "watch:00000000;"] = "";
    for (struct point *point = gdb->points; point < gdb->points + gdb->point_count; point++) {
        if (point->kind == POINT_WRITE_WATCH && has_changed(gdb, point))
            (void)snprintf(reason, sizeof reason, STOPPED_BY_TRAP "watch:%" PRIx32 ";",
                           point->address);
        else if (point->kind != POINT_WRITE_WATCH && reason[0] == '\0' &&
                 guest_address(gdb->machine, point->address) == guest_address(gdb->machine, pc))
            (void)snprintf(reason, sizeof reason, STOPPED_BY_TRAP "swbreak:;");
    }
    if (reason[0] != '\0' || gdb->stepping)
        stop(gdb, reason[0] != '\0' ? reason : STOPPED_BY_TRAP);
}

bool gdb_poll(struct gdb *gdb)
{
    if (gdb->link.listener >= 0) {
        (void)complain("waiting for GDB: target remote 127.0.0.1:%u", gdb->link.port);
        gdb_link_accept(&gdb->link);
        stop(gdb, NULL);
    } else if (gdb_link_interrupted(&gdb->link)) {
        stop(gdb, STOPPED_BY_USER);
    }
    return gdb->link.socket >= 0;
}

void gdb_report_exit(struct gdb *gdb, int status)
{
    char packet[sizeof "W00"];
    (void)snprintf(packet, sizeof packet, "W%02x", (uint8_t)status);
    gdb_link_send(&gdb->link, packet);
}

struct gdb *gdb_listen(struct session *session, unsigned port, struct problem *problem)
{
    struct gdb *gdb = allocate(sizeof *gdb);
    gdb->session = session;
    gdb->machine = session->machine;
    if (gdb_link_listen(&gdb->link, port, problem))
        return gdb;
    gdb_free(gdb);
    return NULL;
}

void gdb_free(struct gdb *gdb)
{
    if (gdb)
        gdb_link_close(&gdb->link);
    free(gdb);
}
