/* Saved state, as a set of named values.
 *
 * A device has one `visit` function that names each of its fields; the same calls save or load:
 *
 *     state_u8(state, "control", &chip->control);
 *     STATE_BELOW(state, "phase", chip->phase, PHASE_COUNT);
 *     state_timer(state, "byte", &chip->byte_timer);
 *
 * Names are the format, so never change a name's meaning. Order and integer width do not matter.
 * A name that an older state lacks leaves the field as power-on set it.
 *
 * A state may be damaged. Whatever indexes an array, divides or bounds a loop must go through
 * STATE_BELOW or `state_require`. A state is loaded into a new machine, which is thrown away
 * unused if anything was refused.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct bytes;
struct irq_line;
struct state;
struct timer;

bool state_loading(const struct state *state);

/* Names between these two calls get the prefix "name." or "name3.". */
void state_enter(struct state *state, const char *name);
void state_enter_item(struct state *state, const char *name, unsigned index);
void state_leave(struct state *state);

void state_bool(struct state *state, const char *name, bool *value);
void state_u8(struct state *state, const char *name, uint8_t *value);
void state_u16(struct state *state, const char *name, uint16_t *value);
void state_u32(struct state *state, const char *name, uint32_t *value);
void state_u64(struct state *state, const char *name, uint64_t *value);
void state_i32(struct state *state, const char *name, int32_t *value);

/* Returns the field's value, which is never above `max`: a larger one is refused. */
uint64_t state_at_most(struct state *state, const char *name, uint64_t value, uint64_t max);

/* For an enum, index or count of any unsigned type: 0 <= field < limit. */
#define STATE_BELOW(state, name, field, limit)                                                     \
    ((field) = (__typeof__(field))state_at_most(state, name, (field), (uint64_t)(limit)-1))

/* Arrays of a fixed length. */
void state_bytes(struct state *state, const char *name, uint8_t *bytes, size_t count);
void state_u16s(struct state *state, const char *name, uint16_t *words, size_t count);
void state_u32s(struct state *state, const char *name, uint32_t *longs, size_t count);

/* A run of any length (disks/bytes.h). */
void state_growing_bytes(struct state *state, const char *name, struct bytes *bytes);

/* A string in a buffer of `size` bytes. */
void state_text(struct state *state, const char *name, char *text, size_t size);

void state_timer(struct state *state, const char *name, struct timer *timer);
void state_irq(struct state *state, const char *name, struct irq_line *line);

/* Refuses the state, naming the field, unless `valid`. Returns `valid`. */
bool state_require(struct state *state, const char *name, bool valid);

/* For the machine and for tests ------------------------------------------------------------- */

/* An empty state to save into. */
struct state *state_create(void);

/* What has been saved, in the stored form. It lasts as long as the state. */
const uint8_t *state_data(const struct state *state, size_t *size);

/* A state to load from. `data` must outlast it. */
struct state *state_open(const uint8_t *data, size_t size);

/* The first thing that went wrong, or NULL. */
const char *state_error(const struct state *state);

void state_destroy(struct state *state);
