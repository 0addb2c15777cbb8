/* hp9k disc new and convert. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "disks/memory_disc.h"
#include "disks/text/roman8.h"
#include "emu/disc_tool/tool.h"
#include "emu/output_file.h"

enum {
    FEWEST_BLOCKS = 4
};

struct geometry {
    uint32_t tracks, surfaces, track_blocks;
};

static bool parse_size(const char *size, struct geometry *geometry)
{
    static const struct {
        const char *drive;
        struct geometry geometry;
    } drives[] = {
        {"9121", {33, 2, 16}}, {"9122", {77, 2, 16}},  {"9122c", {77, 2, 32}},
        {"9895", {75, 2, 30}}, {"9133", {303, 6, 32}}, {"7958", {1013, 8, 63}},
    };
    char *end;

    for (size_t i = 0; i < sizeof drives / sizeof *drives; i++) {
        if (strcasecmp(size, drives[i].drive) == 0) {
            *geometry = drives[i].geometry;
            return true;
        }
    }

    const unsigned long blocks = strtoul(size, &end, 10);
    *geometry = (struct geometry){(uint32_t)blocks, 1, 1};
    return (!*end && blocks >= FEWEST_BLOCKS && blocks <= IMAGE_LIMIT / BLOCK_BYTES) ||
           complain(
               "--size %s: expected 9121, 9122, 9122c, 9895, 9133, 7958, or from %d to %d blocks",
               size, FEWEST_BLOCKS, IMAGE_LIMIT / BLOCK_BYTES);
}

static bool set_label(struct lif_header *header, const char *label)
{
    char converted[LIF_LABEL_LENGTH + 1];

    if (!roman8_from_utf8_string(converted, sizeof converted, label))
        return complain("--label %s: a label has at most %d of HP's characters", label,
                        LIF_LABEL_LENGTH);
    lif_pad(header->label, LIF_LABEL_LENGTH, converted, strlen(converted));
    return true;
}

static bool write_blocks(const struct disc_arguments *arguments, const char *path,
                         struct medium *medium, uint32_t blocks)
{
    struct bytes contents = {0};

    /* A dump of every track goes on past the blocks that a drive offers. */
    medium->blocks = blocks;

    const bool written =
        (medium_read(medium, 0, blocks, bytes_extend(&contents, (size_t)blocks * BLOCK_BYTES)) ||
         complain("%s: cannot be read", arguments->words[0])) &&
        write_output(arguments, path, &contents);
    bytes_free(&contents);
    return written;
}

/* The header states the geometry, which other tools want. */
int disc_new(const struct disc_arguments *arguments)
{
    struct geometry geometry;
    struct lif_header header;
    struct lif_volume volume;

    if (!parse_size(arguments->size ? arguments->size : "9122", &geometry))
        return EXIT_BAD_CALL;

    const uint32_t blocks = geometry.tracks * geometry.surfaces * geometry.track_blocks;
    lif_default_header(&header, blocks);
    header.tracks = geometry.tracks;
    header.surfaces = geometry.surfaces;
    header.track_blocks = geometry.track_blocks;
    if (arguments->label && !set_label(&header, arguments->label))
        return EXIT_BAD_CALL;

    struct medium *medium = memory_disc_new(blocks);
    lif_initialize(&volume, medium, &header);

    const bool written = write_blocks(arguments, arguments->words[0], medium, blocks);
    medium_close(medium);
    return written ? EXIT_DONE : EXIT_BAD_CALL;
}

static void report_losses(const char *path, const struct image *image, uint32_t used)
{
    const uint32_t lost = image->bad_blocks.size ? image_lost_blocks(image, 0, used) : 0;

    if (image->damage.text[0])
        complain("%s: %s; the copy has zeros for what is missing", path, image->damage.text);
    else if (lost)
        complain("%s: %u blocks are missing or were not read well; `hp9k disc check` tells in "
                 "which files",
                 path, lost);
}

int disc_convert(const struct disc_arguments *arguments)
{
    const char *from = arguments->words[0];
    const char *to = arguments->words[1];
    struct image image;
    struct problem problem;

    if (same_file(from, to)) {
        complain("%s: is the image itself", to);
        return EXIT_BAD_CALL;
    }
    if (!image_examine(&image, from, IMAGE_READ, &problem)) {
        complain("%s", problem.text);
        return EXIT_BAD_CALL;
    }

    /* A container is worth unpacking whatever its file system. */
    const bool is_foreign = image.not_lif.text[0] && !image.is_blank;
    const bool is_usable = !is_foreign || strcmp(image.container, "raw") != 0;
    if (is_foreign)
        complain("%s: %s", from, image.not_lif.text);

    const uint32_t stored = lif_blocks_for((uint32_t)image.stored_bytes);
    const uint32_t used = stored < image.medium->blocks ? stored : image.medium->blocks;
    const bool has_faults = image.damage.text[0];
    const bool is_padded = has_faults && image.medium->blocks > stored;
    const bool written = is_usable && write_blocks(arguments, to, image.medium,
                                                   is_padded ? image.medium->blocks : stored);
    if (written)
        report_losses(from, &image, used);
    image_close(&image);
    return !written ? EXIT_BAD_CALL : has_faults ? EXIT_FAULTS_FOUND : EXIT_DONE;
}
