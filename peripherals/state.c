/* The stored form is a series of records, in any order:
 *
 *     name, 0, length (4 bytes), that many bytes
 *
 * Numbers are big-endian. A single number always takes 8 bytes.
 */
#include "peripherals/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "disks/bytes.h"
#include "peripherals/clock.h"
#include "peripherals/irq.h"

enum {
    PATH_SIZE = 160,
    MAX_DEPTH = 8,
    LENGTH_BYTES = 4,
    NUMBER_BYTES = 8
};

struct state {
    const uint8_t *data; /* to load from */
    size_t size;
    struct bytes saved;
    bool loading;
    char prefix[PATH_SIZE];
    size_t outer_lengths[MAX_DEPTH];
    unsigned depth;
    char error[2 * PATH_SIZE];
};

struct record {
    const char *name;
    const uint8_t *bytes;
    size_t length;
};

static uint64_t decode(const uint8_t *bytes, size_t count)
{
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static void encode(uint8_t *bytes, size_t count, uint64_t value)
{
    for (size_t i = count; i-- > 0; value >>= 8)
        bytes[i] = (uint8_t)value;
}

static void fail(struct state *state, const char *reason)
{
    if (!state->error[0])
        (void)snprintf(state->error, sizeof state->error, "%s", reason);
}

bool state_require(struct state *state, const char *name, bool valid)
{
    if (!valid && !state->error[0])
        (void)snprintf(state->error, sizeof state->error, "%s%s has an impossible value",
                       state->prefix, name);
    return valid;
}

/* Reads the record at `*position` and steps past it; false at the end or if it is cut short. */
static bool next_record(const struct state *state, size_t *position, struct record *record)
{
    if (*position == state->size)
        return false;
    const uint8_t *start = state->data + *position;
    const uint8_t *end = state->data + state->size;
    const uint8_t *zero = memchr(start, 0, (size_t)(end - start));
    if (!zero || end - zero <= LENGTH_BYTES)
        return false;
    record->name = (const char *)start;
    record->length = decode(zero + 1, LENGTH_BYTES);
    record->bytes = zero + 1 + LENGTH_BYTES;
    if (record->length > (size_t)(end - record->bytes))
        return false;
    *position = (size_t)(record->bytes - state->data) + record->length;
    return true;
}

static bool find(const struct state *state, const char *name, struct record *record)
{
    size_t prefix_length = strlen(state->prefix);
    for (size_t position = 0; next_record(state, &position, record);)
        if (strncmp(record->name, state->prefix, prefix_length) == 0 &&
            strcmp(record->name + prefix_length, name) == 0)
            return true;
    return false;
}

/* The bytes stored under `name`, or NULL if there are none or not `length` of them. */
static const uint8_t *load(struct state *state, const char *name, size_t length)
{
    struct record record;
    if (!find(state, name, &record) || !state_require(state, name, record.length == length))
        return NULL;
    return record.bytes;
}

/* Adds a record and returns the room for its bytes. */
static uint8_t *append(struct state *state, const char *name, size_t length)
{
    bytes_append(&state->saved, state->prefix, strlen(state->prefix));
    bytes_append(&state->saved, name, strlen(name) + 1);
    uint8_t *record = bytes_extend(&state->saved, LENGTH_BYTES + length);
    encode(record, LENGTH_BYTES, length);
    return record + LENGTH_BYTES;
}

bool state_loading(const struct state *state)
{
    return state->loading;
}

void state_enter(struct state *state, const char *name)
{
    size_t length = strlen(state->prefix);
    state->outer_lengths[state->depth++ % MAX_DEPTH] = length;
    if (state->depth > MAX_DEPTH || length + strlen(name) + 1 >= PATH_SIZE)
        fail(state, "names are nested too deeply");
    else
        (void)snprintf(state->prefix + length, PATH_SIZE - length, "%s.", name);
}

void state_enter_item(struct state *state, const char *name, unsigned index)
{
    char item[PATH_SIZE];
    (void)snprintf(item, sizeof item, "%s%u", name, index);
    state_enter(state, item);
}

void state_leave(struct state *state)
{
    state->prefix[state->outer_lengths[--state->depth % MAX_DEPTH]] = '\0';
}

uint64_t state_at_most(struct state *state, const char *name, uint64_t value, uint64_t max)
{
    if (!state->loading) {
        encode(append(state, name, NUMBER_BYTES), NUMBER_BYTES, value);
        return value;
    }
    const uint8_t *bytes = load(state, name, NUMBER_BYTES);
    uint64_t stored = bytes ? decode(bytes, NUMBER_BYTES) : value;
    return state_require(state, name, stored <= max) ? stored : 0;
}

void state_bool(struct state *state, const char *name, bool *value)
{
    *value = state_at_most(state, name, *value, 1) != 0;
}

void state_u8(struct state *state, const char *name, uint8_t *value)
{
    *value = (uint8_t)state_at_most(state, name, *value, UINT8_MAX);
}

void state_u16(struct state *state, const char *name, uint16_t *value)
{
    *value = (uint16_t)state_at_most(state, name, *value, UINT16_MAX);
}

void state_u32(struct state *state, const char *name, uint32_t *value)
{
    *value = (uint32_t)state_at_most(state, name, *value, UINT32_MAX);
}

void state_u64(struct state *state, const char *name, uint64_t *value)
{
    *value = state_at_most(state, name, *value, UINT64_MAX);
}

void state_i32(struct state *state, const char *name, int32_t *value)
{
    int64_t wide = (int64_t)state_at_most(state, name, (uint64_t)(int64_t)*value, UINT64_MAX);
    if (state_require(state, name, wide >= INT32_MIN && wide <= INT32_MAX))
        *value = (int32_t)wide;
}

void state_bytes(struct state *state, const char *name, uint8_t *bytes, size_t count)
{
    const uint8_t *from = state->loading ? load(state, name, count) : bytes;
    uint8_t *to = state->loading ? bytes : append(state, name, count);
    if (from && to)
        memcpy(to, from, count);
}

void state_u16s(struct state *state, const char *name, uint16_t *words, size_t count)
{
    const size_t width = sizeof *words;
    const uint8_t *stored = state->loading ? load(state, name, count * width) : NULL;
    uint8_t *room = state->loading ? NULL : append(state, name, count * width);
    for (size_t i = 0; stored && i < count; i++)
        words[i] = (uint16_t)decode(stored + i * width, width);
    for (size_t i = 0; room && i < count; i++)
        encode(room + i * width, width, words[i]);
}

void state_u32s(struct state *state, const char *name, uint32_t *longs, size_t count)
{
    const size_t width = sizeof *longs;
    const uint8_t *stored = state->loading ? load(state, name, count * width) : NULL;
    uint8_t *room = state->loading ? NULL : append(state, name, count * width);
    for (size_t i = 0; stored && i < count; i++)
        longs[i] = (uint32_t)decode(stored + i * width, width);
    for (size_t i = 0; room && i < count; i++)
        encode(room + i * width, width, longs[i]);
}

void state_growing_bytes(struct state *state, const char *name, struct bytes *bytes)
{
    struct record record;
    if (!state->loading) {
        state_bytes(state, name, bytes->data, bytes->size);
    } else if (find(state, name, &record)) {
        bytes->size = 0;
        bytes_append(bytes, record.bytes, record.length);
    }
}

void state_text(struct state *state, const char *name, char *text, size_t size)
{
    struct record record;
    if (!state->loading) {
        state_bytes(state, name, (uint8_t *)text, strlen(text));
    } else if (find(state, name, &record) && state_require(state, name, record.length < size)) {
        memcpy(text, record.bytes, record.length);
        text[record.length] = '\0';
    }
}

void state_timer(struct state *state, const char *name, struct timer *timer)
{
    uint64_t due = timer->due;
    uint64_t order = timer->order;
    state_enter(state, name);
    state_u64(state, "due", &due);
    state_u64(state, "order", &order);
    /* A periodic timer far in the past would fire without end to catch up. */
    if (state->loading && state_require(state, "due", due >= timer->clock->now))
        timer_restore(timer, due, order);
    state_leave(state);
}

void state_irq(struct state *state, const char *name, struct irq_line *line)
{
    uint8_t level = line->level;
    bool asserted = line->asserted;
    state_enter(state, name);
    STATE_BELOW(state, "level", level, IRQ_LEVELS);
    state_bool(state, "asserted", &asserted);
    state_leave(state);
    if (state->loading) {
        irq_set_level(line, level);
        irq_set(line, asserted);
    }
}

struct state *state_create(void)
{
    return allocate(sizeof(struct state));
}

const uint8_t *state_data(const struct state *state, size_t *size)
{
    *size = state->saved.size;
    return state->saved.data;
}

struct state *state_open(const uint8_t *data, size_t size)
{
    struct state *state = state_create();
    state->data = data;
    state->size = size;
    state->loading = true;
    size_t position = 0;
    struct record record;
    while (next_record(state, &position, &record))
        continue;
    if (position != size)
        fail(state, "its last record is cut short");
    return state;
}

const char *state_error(const struct state *state)
{
    return state->error[0] ? state->error : NULL;
}

void state_destroy(struct state *state)
{
    bytes_free(&state->saved);
    free(state);
}
