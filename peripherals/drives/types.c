#include "peripherals/drives/types.h"

#include <strings.h>

#include "peripherals/drives/amigo_protocol.h"

#define LAYOUTS(...) ((const struct disc_layout[]){__VA_ARGS__, {0}})

enum {
    LARGEST_FLOPPY_BLOCKS = 8192,
    LARGEST_9133_BLOCKS = 160000
};

/* Images of the 9121, the 9895 and the internal drives may include the spare cylinders. */
static const struct drive_type types[] = {
    {"9121", DRIVE_AMIGO, AMIGO_9121, .removable = true, .one_sided = true,
     .speed = {600, 35000, 995000, 1000, 200, 5300, 2},
     LAYOUTS({0, {33, 2, 16, 256}}, {0, {35, 2, 16, 256}})},
    {"9895", DRIVE_AMIGO, AMIGO_9895, .removable = true,
     .speed = {360, 23000, 248000, 0, 200, 5300, 2},
     LAYOUTS({0, {75, 2, 30, 256}}, {0, {77, 2, 30, 256}}, {0, {73, 1, 30, 256}},
             {0, {75, 1, 30, 256}}, {0, {77, 1, 30, 256}})},
    {"9122", DRIVE_SS80, 0x0222, 0x091220, .removable = true,
     .speed = {600, 43000, 1168000, 400, 1000, 10000, 2},
     LAYOUTS({0, {77, 2, 16, 256}}, {1, {77, 2, 16, 256}}, {2, {77, 2, 9, 512}},
             {3, {77, 2, 5, 1024}}, {4, {66, 1, 16, 256}}, {4, {70, 1, 16, 256}},
             {16, {80, 2, 9, 512}})},
    {"9122C", DRIVE_SS80, 0x0222, 0x091221, .removable = true,
     .speed = {300, 18000, 250000, 500, 1000, 10000, 2},
     LAYOUTS({0, {77, 2, 32, 256}}, {1, {77, 2, 32, 256}}, {2, {77, 2, 18, 512}},
             {3, {77, 2, 10, 1024}}, {16, {80, 2, 18, 512}})},
    {"9133", DRIVE_SS80, 0x0222, 0x091340, .speed = {3600, 25000, 205000, 0, 1000, 5000, 3},
     LAYOUTS({0, {303, 6, 32, 256}}, {0, {608, 4, 32, 256}})},
    {"9133L", DRIVE_SS80, 0x0222, 0x091340, .speed = {3600, 20000, 80000, 0, 1000, 5000, 3},
     LAYOUTS({0, {973, 5, 32, 256}})},
    {"7908", DRIVE_CS80, 0x0200, 0x079080, .speed = {3600, 20000, 85000, 0, 4000, 1000, 1},
     LAYOUTS({0, {370, 5, 35, 256}})},
    {"7958A", DRIVE_CS80, 0x022B, 0x079580, .speed = {3600, 14000, 60000, 0, 3000, 1000, 1},
     LAYOUTS({0, {1013, 8, 63, 256}})},
    {"7958", DRIVE_CS80, 0x022D, 0x079581, .speed = {3348, 3000, 45000, 0, 800, 1000, 1},
     LAYOUTS({0, {1572, 6, 63, 256}})},
    {"internal", DRIVE_INTERNAL, .removable = true, .speed = {300, 50000, 700000, .interleave = 1},
     LAYOUTS({0, {33, 2, 16, 256}}, {0, {35, 2, 16, 256}})},
};

const struct drive_type *drive_type_at(size_t index)
{
    return index < sizeof types / sizeof types[0] ? &types[index] : NULL;
}

const struct drive_type *drive_type_named(const char *name)
{
    const struct drive_type *type = NULL;
    for (size_t i = 0; (type = drive_type_at(i)) != NULL; i++) {
        if (strcasecmp(type->name, name) == 0)
            break;
    }
    return type;
}

const struct disc_layout *drive_type_layout(const struct drive_type *type, uint32_t blocks)
{
    for (const struct disc_layout *layout = type->layouts; layout->geometry.cylinders; layout++) {
        if (geometry_blocks(layout->geometry) == blocks)
            return layout;
    }
    return NULL;
}

bool drive_type_takes(const struct drive_type *type, const struct medium *medium)
{
    return drive_type_describes(type) || drive_type_layout(type, medium->blocks);
}

const struct drive_type *drive_type_for(const struct medium *medium, bool described)
{
    const struct drive_type *type = NULL;
    for (size_t i = 0; (type = drive_type_at(i)) != NULL; i++) {
        bool suits = drive_type_describes(type) || (type->protocol == DRIVE_AMIGO && !described);
        if (suits && drive_type_layout(type, medium->blocks))
            return type;
    }
    if (medium->blocks <= LARGEST_FLOPPY_BLOCKS)
        return drive_type_named("9122");
    return drive_type_named(medium->blocks <= LARGEST_9133_BLOCKS ? "9133" : "7958");
}
