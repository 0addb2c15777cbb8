#include "disks/check.h"

#include <stdlib.h>
#include <string.h>

#include "disks/prog/prog.h"

struct checker {
    fault_reporter *report;
    void *context;
    size_t faults;
};

static void found(struct checker *checker, const struct lif_entry *entry,
                  const struct problem *fault)
{
    checker->faults++;
    checker->report(checker->context, entry ? lif_show(entry->name, LIF_NAME_LENGTH).text : NULL,
                    fault->text);
}

static uint64_t end_of(const struct lif_entry *entry)
{
    return (uint64_t)entry->start + entry->blocks;
}

bool disc_check_extent(const struct image *image, const struct lif_volume *volume,
                       const struct lif_entry *entry, struct problem *fault)
{
    if (entry->blocks == 0)
        return problem_set(fault, "it has no blocks");
    if (entry->start < lif_first_data_block(volume))
        return problem_set(fault, "it starts at block %u, before the end of the directory",
                           entry->start);
    if (!medium_holds(volume->medium, entry->start, entry->blocks))
        return problem_set(fault, "its %u blocks from %u run past the end of the disc, at %u",
                           entry->blocks, entry->start, volume->medium->blocks);

    const uint32_t lost = image_lost_blocks(image, entry->start, entry->blocks);
    return lost == 0 ||
           problem_set(fault,
                       "%u of its %u blocks are missing from the image or were not read well", lost,
                       entry->blocks);
}

static bool check_records(const struct lif_file *file, struct problem *fault)
{
    struct lif_records records = {file->data.data, file->data.size, false};
    const uint8_t *text;
    size_t length;
    size_t count = 0;

    while (lif_next_record(&records, &text, &length))
        count++;
    return !records.broken || problem_set(fault, "record %zu runs past its end", count + 1);
}

static bool check_bdat(const struct lif_file *file, struct problem *fault)
{
    struct lif_bdat_header header;

    lif_decode_bdat_header(&header, file->data.data);

    const uint64_t size = (uint64_t)header.records * lif_record_length(&file->entry);
    if (size > file->data.size - BLOCK_BYTES)
        return problem_set(fault, "its %u records do not fit its blocks", header.records);
    return header.end <= size || problem_set(fault, "its end-of-file pointer is past its records");
}

static bool check_contents(struct lif_volume *volume, const struct lif_entry *entry,
                           struct problem *fault)
{
    struct lif_file file;
    bool sound = true;

    if (entry->type == LIF_HPUX)
        return lif_blocks_for(entry->detail) <= entry->blocks ||
               problem_set(fault, "its %u bytes do not fit its blocks", entry->detail);
    if (!disc_get(volume, entry, &file, fault))
        return false;
    if (entry->type == LIF_ASCII)
        sound = check_records(&file, fault);
    else if (entry->type == LIF_BDAT)
        sound = check_bdat(&file, fault);
    else if (lif_type_is_program(entry->type))
        sound =
            prog_read(entry->type, file.data.data, file.data.size, NULL, NULL) != PROG_DAMAGED ||
            problem_set(fault, "the program in it is damaged");
    lif_file_free(&file);
    return sound;
}

static bool check_name(const struct lif_entry *entry, struct problem *fault)
{
    const size_t length = lif_unpadded_length(entry->name, LIF_NAME_LENGTH);

    for (size_t i = 0; i < length; i++)
        if ((uint8_t)entry->name[i] < ' ')
            return problem_set(fault, "its name has control characters");
    return length > 0 || problem_set(fault, "entry %u has no name", entry->slot + 1);
}

static int by_slot(const struct lif_entry *a, const struct lif_entry *b)
{
    return a->slot < b->slot ? -1 : 1;
}

static int by_start(const void *left, const void *right)
{
    const struct lif_entry *a = left;
    const struct lif_entry *b = right;

    return a->start == b->start ? by_slot(a, b) : a->start < b->start ? -1 : 1;
}

static int by_name(const void *left, const void *right)
{
    const struct lif_entry *a = left;
    const struct lif_entry *b = right;
    const int order = memcmp(a->name, b->name, LIF_NAME_LENGTH);

    return order ? order : by_slot(a, b);
}

/* Contents are read only where no earlier file lies, so no block is read twice. */
static void check_by_place(struct checker *checker, const struct image *image,
                           struct lif_volume *volume, struct lif_entry *entries, size_t count)
{
    const struct lif_entry *furthest = NULL;
    struct problem fault;

    qsort(entries, count, sizeof *entries, by_start);
    for (const struct lif_entry *entry = entries; entry < entries + count; entry++) {
        if (!disc_check_extent(image, volume, entry, &fault)) {
            found(checker, entry, &fault);
            continue;
        }
        if (furthest && entry->start < end_of(furthest)) {
            problem_set(&fault, "it overlaps %s", lif_show(furthest->name, LIF_NAME_LENGTH).text);
            found(checker, entry, &fault);
        } else if (furthest && entry->slot < furthest->slot) {
            problem_set(&fault, "it is listed before %s, but lies after it",
                        lif_show(furthest->name, LIF_NAME_LENGTH).text);
            found(checker, entry, &fault);
        } else if (!check_contents(volume, entry, &fault)) {
            found(checker, entry, &fault);
        }
        if (!furthest || end_of(entry) > end_of(furthest))
            furthest = entry;
    }
}

static void check_by_name(struct checker *checker, struct lif_entry *entries, size_t count)
{
    struct problem fault;

    qsort(entries, count, sizeof *entries, by_name);
    for (size_t i = 0; i < count; i++) {
        if (!check_name(&entries[i], &fault)) {
            found(checker, &entries[i], &fault);
        } else if (i > 0 && memcmp(entries[i].name, entries[i - 1].name, LIF_NAME_LENGTH) == 0) {
            problem_set(&fault, "entries %u and %u both have this name", entries[i - 1].slot + 1,
                        entries[i].slot + 1);
            found(checker, &entries[i], &fault);
        }
    }
}

size_t disc_check_volume(const struct image *image, struct lif_volume *volume,
                         fault_reporter *report, void *context)
{
    struct checker checker = {report, context, 0};
    struct bytes list = {0};
    struct lif_entry entry;
    struct problem fault;

    if (image->damage.text[0]) {
        found(&checker, NULL, &image->damage);
    } else if (image->bad_blocks.size && image_lost_blocks(image, volume->header.directory_start,
                                                           volume->header.directory_blocks)) {
        problem_set(&fault, "part of the directory was not read well");
        found(&checker, NULL, &fault);
    }
    for (uint32_t cursor = 0; lif_next(volume, &cursor, &entry) == LIF_OK;)
        bytes_append(&list, &entry, sizeof entry);
    if (list.size) {
        check_by_place(&checker, image, volume, (struct lif_entry *)list.data,
                       list.size / sizeof entry);
        check_by_name(&checker, (struct lif_entry *)list.data, list.size / sizeof entry);
    }
    bytes_free(&list);
    return checker.faults;
}
