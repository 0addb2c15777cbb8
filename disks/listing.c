#include "disks/listing.h"

#include <string.h>
#include <unistd.h>

#include "disks/image.h"
#include "disks/prog/prog.h"
#include "disks/text/program.h"
#include "disks/text/roman8.h"
#include "disks/typed_file.h"

struct collector {
    struct text *text;
    enum secrets secrets;
};

static void collect(void *context, const struct prog_line *line)
{
    const struct collector *collector = context;
    struct text *text = collector->text;

    text_append(text, (const char *)line->text, line->length, (uint32_t)text->count + 1);

    struct text_line *added = &text->lines[text->count - 1];
    const size_t digits = strspn(added->text, "0123456789");
    if (line->is_secure && collector->secrets == SECRETS_HIDDEN && digits < added->length) {
        memcpy(added->text + digits, "*", sizeof "*");
        added->length = digits + 1;
    }
}

static bool read_program(struct collector collector, const char *name, const struct lif_file *file,
                         struct problem *problem)
{
    switch (prog_read(file->entry.type, file->data.data, file->data.size, collect, &collector)) {
    case PROG_OK:
        return true;
    case PROG_TOO_NEW:
        return problem_set(problem, "%s: a program STOREd by a later version of hp9k", name);
    case PROG_DAMAGED:
        break;
    }
    return problem_set(problem, "%s: a damaged PROG file: it breaks off after %zu lines", name,
                       collector.text->count);
}

bool listing_from_file(struct text *text, const char *name, const struct lif_file *file,
                       enum text_encoding encoding, enum secrets secrets, struct problem *problem)
{
    const struct bytes *data = &file->data;
    const char *type = lif_type_name(file->entry.type);

    *text = (struct text){0};
    if (lif_type_is_program(file->entry.type))
        return read_program((struct collector){text, secrets}, name, file, problem);
    if (file->entry.type == LIF_ASCII)
        return text_from_records(text, name, data->data, data->size, problem);
    if (file->entry.type == LIF_HPUX)
        return text_decode(text, name, data->data,
                           file->entry.detail < data->size ? file->entry.detail : data->size,
                           encoding, problem);
    if (type)
        return problem_set(problem, "%s: a %s file, not a program or text", name, type);
    return problem_set(problem, "%s: a file of type %04X, which is not of these machines' BASIC",
                       name, file->entry.type);
}

const char *listing_split(const char *source, char image[PATH_MAX])
{
    const char *colon = strrchr(source, ':');

    if (!colon || access(source, F_OK) == 0)
        return NULL;
    snprintf(image, PATH_MAX, "%.*s", (int)(colon - source), source);
    return access(image, F_OK) == 0 || image_is_disc(image) ? colon + 1 : NULL;
}

bool listing_is_host_text(const char *source)
{
    char image[PATH_MAX];
    uint8_t start[TYPED_HEADER_BYTES];
    struct typed_header header;
    const ssize_t size = peek_at_file(source, start, sizeof start);

    typed_header_decode(&header, start, size > 0 ? (uint64_t)size : 0);
    return !listing_split(source, image) && !image_is_disc(source) &&
           !lif_type_is_program(header.entry.type);
}

static bool get_named(struct image *image, const char *name, struct lif_file *file,
                      struct problem *problem)
{
    struct lif_volume volume;
    struct lif_entry entry;

    if (!image_mount(image, &volume, problem) || !disc_find(&volume, name, &entry, problem))
        return false;
    if (image_lost_blocks(image, entry.start, entry.blocks))
        return problem_set(problem,
                           "the image lacks part of the file; `hp9k disc get` rescues the rest");
    if (entry.blocks > TEXT_LIMIT / BLOCK_BYTES)
        return problem_set(problem, "larger than the limit of %d MB", TEXT_LIMIT >> 20);
    return disc_get(&volume, &entry, file, problem);
}

static bool get_from_image(const char *source, const char *path, const char *name,
                           struct lif_file *file, struct problem *problem)
{
    struct image image;

    if (!image_examine(&image, path, IMAGE_READ, problem))
        return false;

    const bool got = get_named(&image, name, file, problem);
    image_close(&image);
    return got || problem_about(problem, source);
}

static bool get_from_host(const char *path, struct lif_file *file, struct problem *problem)
{
    struct bytes contents = {0};

    if (image_is_disc(path))
        return problem_set(problem, "%s: a disc image; name a file on it, as in %s:NAME", path,
                           path);

    const bool got = bytes_load(&contents, path, TEXT_LIMIT, problem) &&
                     (typed_file_decode(file, contents.data, contents.size, problem) ||
                      problem_about(problem, path));
    bytes_free(&contents);
    return got;
}

bool listing_load(struct text *text, const char *source, enum text_encoding encoding,
                  enum secrets secrets, struct problem *problem)
{
    char image[PATH_MAX];
    const char *name = listing_split(source, image);
    struct lif_file file = {0};

    *text = (struct text){0};

    const bool loaded = (name ? get_from_image(source, image, name, &file, problem)
                              : get_from_host(source, &file, problem)) &&
                        listing_from_file(text, source, &file, encoding, secrets, problem);
    lif_file_free(&file);
    return loaded;
}

bool listing_load_program(struct text *text, const char *source, enum text_encoding encoding,
                          struct problem *problem)
{
    if (listing_load(text, source, encoding, SECRETS_OPEN, problem))
        return program_tidy(text, source, problem);
    text_free(text);
    return false;
}

void listing_encode(const struct text *text, struct bytes *utf8)
{
    for (size_t i = 0; i < text->count; i++)
        roman8_append_line(utf8, text->lines[i].text, text->lines[i].length);
}
