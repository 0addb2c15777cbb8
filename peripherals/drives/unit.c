#include "peripherals/drives/unit.h"

#include "peripherals/state.h"

enum {
    MOTOR_RUN_ON_MS = 60000,
    FORMAT_REVOLUTIONS = 4 /* a track: find the index, write, verify, step */
};

void drive_unit_init(struct drive_unit *unit, const struct drive_type *type,
                     const struct clock *clock)
{
    *unit = (struct drive_unit){
        .type = type,
        .clock = clock,
        .geometry = type->layouts[0].geometry,
        .interleave = type->speed.interleave,
    };
}

static void measure_disc(struct drive_unit *unit)
{
    const struct medium *medium = unit->medium;
    const struct disc_layout *layout = drive_type_layout(unit->type, medium->blocks);
    if (layout) {
        unit->geometry = layout->geometry;
        return;
    }
    struct disc_geometry geometry = unit->type->layouts[0].geometry;
    uint32_t per_cylinder = geometry_blocks(geometry) / geometry.cylinders;
    geometry.cylinders = medium->blocks > 0 ? (medium->blocks - 1) / per_cylinder + 1 : 1;
    unit->geometry = geometry;
}

void drive_unit_insert(struct drive_unit *unit, struct medium *medium)
{
    unit->medium = medium;
    unit->changed = true;
    unit->interleave = unit->type->speed.interleave;
    if (medium)
        measure_disc(unit);
}

static uint32_t sector_blocks(const struct drive_unit *unit)
{
    return unit->geometry.sector_bytes / BLOCK_BYTES;
}

uint32_t drive_unit_sectors(const struct drive_unit *unit)
{
    return unit->medium ? unit->medium->blocks / sector_blocks(unit) : 0;
}

bool drive_unit_read(const struct drive_unit *unit, uint32_t sector, uint8_t *data)
{
    return sector < drive_unit_sectors(unit) &&
           medium_read(unit->medium, sector * sector_blocks(unit), sector_blocks(unit), data);
}

bool drive_unit_write(const struct drive_unit *unit, uint32_t sector, const uint8_t *data)
{
    return sector < drive_unit_sectors(unit) &&
           medium_write(unit->medium, sector * sector_blocks(unit), sector_blocks(unit), data);
}

bool drive_unit_format(struct drive_unit *unit, const struct disc_layout *layout,
                       unsigned interleave)
{
    uint32_t blocks = layout ? geometry_blocks(layout->geometry) : unit->medium->blocks;
    uint16_t sector_bytes = layout ? layout->geometry.sector_bytes : unit->geometry.sector_bytes;
    if (!medium_format(unit->medium, blocks, sector_bytes))
        return false;
    measure_disc(unit);
    unsigned largest = unit->geometry.sectors - 1U;
    unit->interleave = (uint8_t)(interleave == 0 ? 1 : interleave < largest ? interleave : largest);
    return true;
}

static uint32_t tracks_per_step(const struct drive_unit *unit)
{
    return unit->type->one_sided ? 1 : unit->geometry.heads;
}

static uint32_t step_count(const struct drive_unit *unit)
{
    return unit->geometry.cylinders * unit->geometry.heads / tracks_per_step(unit);
}

static uint64_t seek_cycles(const struct drive_unit *unit, uint32_t distance)
{
    const struct drive_speed *speed = &unit->type->speed;
    if (distance == 0)
        return 0;
    uint32_t further = step_count(unit) > 2 ? step_count(unit) - 2 : 1;
    uint64_t extra = (uint64_t)(speed->full_stroke_us - speed->one_track_us) * (distance - 1);
    return clock_from_us(unit->clock, speed->one_track_us + extra / further);
}

uint64_t drive_unit_revolution(const struct drive_unit *unit)
{
    return (uint64_t)unit->clock->hz * 60 / unit->type->speed.rpm;
}

static uint32_t greatest_common_divisor(uint32_t a, uint32_t b)
{
    return b == 0 ? a : greatest_common_divisor(b, a % b);
}

uint64_t drive_unit_arrival(const struct drive_unit *unit, uint32_t sector, uint64_t from)
{
    uint64_t revolution = drive_unit_revolution(unit);
    uint32_t slots = unit->geometry.sectors;
    uint32_t index = sector % slots;
    uint64_t track = sector / slots;
    uint32_t lap = slots / greatest_common_divisor(slots, unit->interleave);
    uint64_t step_slots = seek_cycles(unit, 1) * slots / revolution + 1;
    uint64_t slot = index * unit->interleave + index / lap + track * (slots / lap - 1) +
                    track / tracks_per_step(unit) * step_slots;
    uint64_t angle = slot % slots * (revolution / slots);
    return from + (angle + revolution - from % revolution) % revolution;
}

/* When the mechanism can begin something that is asked for `lead` cycles ago. */
static uint64_t begin(struct drive_unit *unit, uint64_t lead)
{
    const struct clock *clock = unit->clock;
    uint64_t start = clock->now > lead ? clock->now - lead : 0;
    if (start < unit->free_at)
        return unit->free_at;
    if (!unit->has_turned || start - unit->free_at > clock_from_ms(clock, MOTOR_RUN_ON_MS))
        start += clock_from_ms(clock, unit->type->speed.motor_start_ms);
    unit->has_turned = true;
    return start;
}

static uint64_t move_head(struct drive_unit *unit, uint32_t sector, uint64_t start)
{
    uint32_t cylinder = sector / unit->geometry.sectors / tracks_per_step(unit);
    uint32_t from = unit->cylinder;
    unit->cylinder = cylinder;
    return start + seek_cycles(unit, cylinder > from ? cylinder - from : from - cylinder);
}

uint64_t drive_unit_time_seek(struct drive_unit *unit, uint32_t sector)
{
    unit->free_at = move_head(unit, sector, begin(unit, 0));
    return unit->free_at;
}

uint64_t drive_unit_time_pass(struct drive_unit *unit, uint32_t sector, uint32_t count)
{
    uint64_t revolution = drive_unit_revolution(unit);
    uint64_t time = begin(unit, unit->type->removable ? 0 : revolution * unit->interleave);
    for (uint32_t i = 0; i < count; i++) {
        time = drive_unit_arrival(unit, sector + i, move_head(unit, sector + i, time));
        time += revolution / unit->geometry.sectors;
    }
    unit->free_at = time;
    return time;
}

uint64_t drive_unit_time_format(struct drive_unit *unit)
{
    uint64_t tracks = (uint64_t)unit->geometry.cylinders * unit->geometry.heads;
    unit->free_at =
        drive_unit_time_seek(unit, 0) + tracks * FORMAT_REVOLUTIONS * drive_unit_revolution(unit);
    return unit->free_at;
}

void drive_unit_visit(struct drive_unit *unit, struct state *state)
{
    state_bool(state, "changed", &unit->changed);
    state_u8(state, "interleave", &unit->interleave);
    state_u32(state, "cylinder", &unit->cylinder);
    state_u64(state, "free_at", &unit->free_at);
    state_bool(state, "has_turned", &unit->has_turned);
}
