#include "basic/lang/name.h"

#include "basic/runtime/error.h"
#include "basic/runtime/heap.h"

enum {
    BUCKET_COUNT = 512
};

/* Names are never freed: COM and compiled code may outlive the lines that brought them in. */
static struct name *buckets[BUCKET_COUNT];
static struct name **by_id;
static uint32_t count, capacity;

void names_init(void)
{
    memset(buckets, 0, sizeof buckets);
    by_id = NULL;
    count = capacity = 0;
}

static struct name **bucket_for(struct text spelling)
{
    uint16_t hash = 0;
    for (uint16_t i = 0; i < spelling.length; i++)
        hash = (uint16_t)(hash * 11 + spelling.bytes[i]);
    return &buckets[hash % BUCKET_COUNT];
}

struct name *name_find(struct text spelling)
{
    struct name *name = *bucket_for(spelling);
    while (name && !text_equal(name_text(name), spelling))
        name = name->next_in_bucket;
    return name;
}

struct name *name_intern(struct text spelling)
{
    struct name *name = name_find(spelling);
    if (name)
        return name;
    if (count == UINT16_MAX)
        raise_error(ERR_TOO_MANY_NAMES);
    if (count == capacity) {
        const uint32_t larger = capacity ? 2 * capacity : 64;
        by_id = heap_resize(by_id, larger * sizeof(struct name *));
        capacity = larger;
    }

    struct name **bucket = bucket_for(spelling);
    name = heap_allocate_zeroed(sizeof *name + spelling.length);
    memcpy(name->spelling, spelling.bytes, spelling.length);
    name->length = (uint8_t)spelling.length;
    name->next_in_bucket = *bucket;
    *bucket = by_id[count++] = name;
    name->id = (uint16_t)count;
    return name;
}

struct name *name_at(uint16_t id)
{
    return by_id[id - 1];
}
