/* The LIF directory under random use, with a disc that stops in the middle of a change. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>

#include "disks/check.h"
#include "disks/memory_disc.h"

enum {
    BLOCKS = 320,
    NAMES = 30,
    LARGEST_FILE = 24,
    ABSENT = 0,
    NEVER = -1
};

/* Lets only so many blocks through. */
struct failing_disc {
    struct medium medium;
    struct medium *inner;
    int writes_left;
};

static bool read_blocks(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    return medium_read(((struct failing_disc *)medium)->inner, block, count, data);
}

static bool write_blocks(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data)
{
    struct failing_disc *disc = (struct failing_disc *)medium;

    for (uint32_t i = 0; i<count; i++, disc->writes_left -= disc->writes_left> 0)
        if (disc->writes_left == 0 ||
            !medium_write(disc->inner, block + i, 1, data + i * BLOCK_BYTES))
            return false;
    return true;
}

static const struct medium_ops failing_ops = {.read = read_blocks, .write = write_blocks};

static void name_entry(struct lif_entry *entry, int number)
{
    const char name[] = {'F', (char)('A' + number)};

    lif_pad(entry->name, LIF_NAME_LENGTH, name, sizeof name);
}

static bool put(struct lif_volume *volume, int number, uint8_t filling, uint32_t blocks)
{
    struct bytes data = {0};
    struct lif_file file;
    struct problem problem;

    memset(bytes_extend(&data, blocks * BLOCK_BYTES), filling, blocks * BLOCK_BYTES);
    lif_file_make(&file, LIF_SYSTM, 0, &data);
    name_entry(&file.entry, number);

    const bool was_put = disc_put(volume, &file, REPLACE_EXISTING, &problem);
    lif_file_free(&file);
    return was_put;
}

/* The byte that fills the file, which must be whole. */
static uint8_t filling_of(struct lif_volume *volume, int number)
{
    struct lif_entry entry;
    struct lif_entry wanted;
    struct lif_file file;
    struct problem problem;

    name_entry(&wanted, number);
    if (lif_find(volume, wanted.name, &entry) != LIF_OK)
        return ABSENT;
    assert_true(disc_get(volume, &entry, &file, &problem));
    assert_int_equal(memcmp(file.data.data, file.data.data + 1, file.data.size - 1), 0);

    const uint8_t filling = file.data.data[0];
    lif_file_free(&file);
    return filling;
}

static void purge(struct lif_volume *volume, int number)
{
    struct lif_entry entry;
    struct lif_entry wanted;

    name_entry(&wanted, number);
    while (lif_find(volume, wanted.name, &entry) == LIF_OK) {
        entry.type = LIF_PURGED;
        assert_int_equal(lif_update(volume, &entry), LIF_OK);
    }
}

static void fail_on_fault(void *context, const char *name, const char *fault)
{
    (void)context;
    fail_msg("%s: %s", name, fault);
}

static void files_stay_whole_whenever_the_disc_stops(void **state)
{
    struct failing_disc disc = {
        {&failing_ops, BLOCKS, BLOCK_BYTES, false}, memory_disc_new_lif(BLOCKS), NEVER};
    const struct image image = {.medium = disc.inner, .stored_bytes = BLOCKS * BLOCK_BYTES};
    uint8_t expected[NAMES] = {ABSENT};
    struct lif_volume volume;
    unsigned seed = 1;
    unsigned stored = 0;

    (void)state;
    for (int step = 0; step < 3000; step++) {
        const int number = rand_r(&seed) % NAMES;
        const uint8_t filling = (uint8_t)(1 + step % 255);
        const uint32_t blocks = 1 + (uint32_t)rand_r(&seed) % LARGEST_FILE;

        disc.writes_left = rand_r(&seed) % 2 ? NEVER : (int)blocks - 1 + rand_r(&seed) % 4;
        assert_int_equal(lif_mount(&volume, &disc.medium), LIF_OK);

        const bool was_put = put(&volume, number, filling, blocks);
        assert_int_equal(lif_mount(&volume, disc.inner), LIF_OK);

        const uint8_t found = filling_of(&volume, number);
        assert_true(found == filling || (!was_put && found == expected[number]));
        stored += was_put;
        expected[number] = found;
        /* A failure may leave two whole files of the name. */
        if (!was_put || step % 3 == 0) {
            purge(&volume, number);
            expected[number] = ABSENT;
        }
        for (int other = 0; other < NAMES; other++)
            assert_int_equal(filling_of(&volume, other), expected[other]);
        disc_check_volume(&image, &volume, fail_on_fault, NULL);
    }
    assert_true(stored > 1000);
    medium_close(disc.inner);
}

static void files_begin_on_a_sector(void **state)
{
    struct medium *disc = memory_disc_new_lif(BLOCKS);
    struct lif_volume volume;
    struct lif_entry entry;
    uint32_t cursor = 0;

    (void)state;
    disc->sector_bytes = 1024;
    assert_int_equal(lif_mount(&volume, disc), LIF_OK);
    assert_true(put(&volume, 0, 1, 5) && put(&volume, 1, 2, 1));
    assert_int_equal(lif_next(&volume, &cursor, &entry), LIF_OK);
    assert_int_equal(entry.start, 8);
    assert_int_equal(lif_next(&volume, &cursor, &entry), LIF_OK);
    assert_int_equal(entry.start, 16);
    medium_close(disc);
}

static void directories_have_the_sizes_that_hp_gives_them(void **state)
{
    static const uint32_t sizes[][2] = {{1056, 14}, {2464, 24},   {4500, 58},
                                        {4928, 24}, {58176, 290}, {594216, 2971}};

    (void)state;
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        struct lif_header header;

        lif_default_header(&header, sizes[i][0]);
        assert_int_equal(header.directory_blocks, sizes[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_stay_whole_whenever_the_disc_stops),
        cmocka_unit_test(files_begin_on_a_sector),
        cmocka_unit_test(directories_have_the_sizes_that_hp_gives_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
