/* Any bytes as a raw image: checking it, reading every file, and adding one. */
#include <string.h>

#include "disks/check.h"
#include "disks/host_file.h"
#include "disks/listing.h"
#include "tests/fuzz/memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum {
    LARGEST_READ = 64
}; /* blocks */

static void ignore_fault(void *context, const char *name, const char *fault)
{
    (void)context, (void)name, (void)fault;
}

static void read_files(struct lif_volume *volume)
{
    struct lif_entry entry;
    struct problem problem;

    for (uint32_t cursor = 0; lif_next(volume, &cursor, &entry) == LIF_OK;) {
        const struct shown_name name = lif_safe_name(&entry);
        struct bytes contents = {0};
        struct lif_file file;
        struct text text;

        if (strchr(name.text, '/') || name.text[0] == '.' || !name.text[0])
            abort();
        if (entry.blocks > LARGEST_READ || !disc_get(volume, &entry, &file, &problem))
            continue;
        listing_from_file(&text, name.text, &file, TEXT_DETECT, SECRETS_HIDDEN, &problem);
        host_file_encode(&file, name.text, &contents);
        text_free(&text);
        bytes_free(&contents);
        lif_file_free(&file);
    }
}

/* However damaged the directory, a new file never lands on one that it lists. */
static void place_file(struct lif_volume *volume)
{
    struct lif_entry added = {.blocks = 3};
    struct lif_entry entry;

    if (lif_place(volume, &added) != LIF_OK)
        return;
    if (added.start < lif_first_data_block(volume) || added.slot >= lif_slots(volume) ||
        !medium_holds(volume->medium, added.start, added.blocks))
        abort();
    for (uint32_t cursor = 0; lif_next(volume, &cursor, &entry) == LIF_OK;)
        if (entry.slot == added.slot || (entry.blocks && entry.start < added.start + added.blocks &&
                                         (uint64_t)entry.start + entry.blocks > added.start))
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct image image;
    struct lif_volume volume;
    struct problem problem;

    if (!image_examine(&image, memory_file(data, size), IMAGE_READ, &problem))
        return 0;
    if (image_mount(&image, &volume, &problem)) {
        disc_check_volume(&image, &volume, ignore_fault, NULL);
        read_files(&volume);
        place_file(&volume);
    }
    image_close(&image);
    return 0;
}
