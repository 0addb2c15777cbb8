#include "tests/cpu/vector_file.h"

#define TAG_FILE   0x1A3F5D71U
#define TAG_VECTOR 0xABC12367U
#define TAG_NAME   0x89ABCDEFU
#define TAG_STATE  0x01234567U
#define TAG_LOG    0x456789ABU

enum cycle_kind {
    KIND_IDLE,
    KIND_WRITE,
    KIND_READ,
};

static uint32_t number(gzFile file, unsigned bytes)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value |= (uint32_t)(gzgetc(file) & 0xFF) << 8 * i;
    return value;
}

static bool begins_block(gzFile file, uint32_t tag)
{
    number(file, 4);
    return number(file, 4) == tag;
}

static bool read_name(gzFile file, struct vector *vector)
{
    if (!begins_block(file, TAG_NAME))
        return false;
    const uint32_t length = number(file, 4);
    if (length >= sizeof vector->name)
        return false;
    vector->name[length] = '\0';
    return gzread(file, vector->name, length) == (int)length;
}

static bool read_state(gzFile file, struct vector_state *state)
{
    if (!begins_block(file, TAG_STATE))
        return false;
    for (unsigned i = 0; i < VECTOR_REGISTERS; i++)
        state->registers[i] = number(file, 4);
    state->word_count = number(file, 4);
    if (state->word_count > VECTOR_MAX_WORDS)
        return false;
    for (unsigned i = 0; i < state->word_count; i++) {
        state->words[i].address = number(file, 4);
        state->words[i].value = (uint16_t)number(file, 2);
    }
    return true;
}

static struct vector_cycle read_cycle(gzFile file)
{
    struct vector_cycle cycle = {0};
    cycle.space = number(file, 4);
    cycle.address = number(file, 4);
    cycle.data = number(file, 4);
    const uint32_t upper_strobe = number(file, 4);
    const uint32_t lower_strobe = number(file, 4);
    cycle.size = upper_strobe + lower_strobe;
    if (!upper_strobe) {
        cycle.address |= 1;
        cycle.data &= 0xFF;
    } else if (!lower_strobe) {
        cycle.data >>= 8;
    }
    return cycle;
}

static bool read_log(gzFile file, struct vector *vector)
{
    if (!begins_block(file, TAG_LOG))
        return false;
    vector->clocks = number(file, 4);
    vector->cycle_count = 0;
    uint32_t time = 0;
    for (uint32_t left = number(file, 4); left; left--) {
        const uint32_t kind = number(file, 1);
        const uint32_t clocks = number(file, 4);
        if (vector->cycle_count == VECTOR_MAX_CYCLES || gzeof(file))
            return false;
        if (kind != KIND_IDLE) {
            struct vector_cycle cycle = read_cycle(file);
            cycle.start = time;
            cycle.write = kind == KIND_WRITE;
            if (kind <= KIND_READ)
                vector->cycles[vector->cycle_count++] = cycle;
        }
        time += clocks;
    }
    return true;
}

uint32_t vector_read_header(gzFile file)
{
    return number(file, 4) == TAG_FILE ? number(file, 4) : 0;
}

bool vector_read(gzFile file, struct vector *vector)
{
    return begins_block(file, TAG_VECTOR) && read_name(file, vector) &&
           read_state(file, &vector->before) && read_state(file, &vector->after) &&
           read_log(file, vector);
}
