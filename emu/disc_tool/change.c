/* hp9k disc put and rm. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "disks/endian.h"
#include "disks/host_file.h"
#include "disks/text/program.h"
#include "disks/typed_file.h"
#include "emu/disc_tool/tool.h"

enum {
    TYPE_AS_FOUND = LIF_PURGED
};

static bool parse_type(const char *name, uint16_t *type)
{
    static const struct {
        const char *name;
        uint16_t type;
    } types[] = {{"ascii", LIF_ASCII}, {"prog", LIF_STORED}, {"bdat", LIF_BDAT},
                 {"hpux", LIF_HPUX},   {"hp-ux", LIF_HPUX},  {"systm", LIF_SYSTM}};

    *type = TYPE_AS_FOUND;
    if (!name)
        return true;
    if (strlen(name) == 4 && strspn(name, "0123456789abcdefABCDEF") == 4)
        *type = (uint16_t)strtoul(name, NULL, 16);
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (strcasecmp(name, types[i].name) == 0)
            *type = types[i].type;
    return (*type != LIF_PURGED && *type != LIF_DIRECTORY_END) ||
           complain("--type %s: expected ascii, prog, bdat, hpux, systm or four hex digits", name);
}

static bool make_from_text(struct lif_file *file, uint16_t type, const char *path,
                           const struct bytes *contents, enum text_encoding encoding,
                           struct problem *problem)
{
    struct text text;

    if (contents->size > TEXT_LIMIT)
        return problem_set(problem, "%s: larger than the limit of %d MB for text", path,
                           TEXT_LIMIT >> 20);
    if (!text_decode(&text, path, contents->data, contents->size, encoding, problem))
        return false;
    if ((type == LIF_STORED || host_text_is_program(path, &text)) &&
        !program_tidy(&text, path, problem))
        return false;
    if (text.notice.text[0])
        complain("%s", text.notice.text);
    if (type == LIF_STORED)
        lif_file_from_program(file, &text);
    else
        lif_file_from_text(file, &text);
    text_free(&text);
    return true;
}

static void make_from_bytes(struct lif_file *file, uint16_t type, const struct bytes *contents)
{
    const uint32_t size = (uint32_t)contents->size;
    struct bytes data = {0};
    uint32_t detail = 0;

    if (type == LIF_BDAT)
        lif_encode_bdat_header(&(struct lif_bdat_header){size, lif_blocks_for(size)},
                               bytes_extend(&data, BLOCK_BYTES));
    bytes_append(&data, contents->data, size);
    if (type == LIF_HPUX)
        detail = size;
    else if (type == LIF_SYSTM && size >= sizeof detail)
        detail = get_be32(contents->data); /* it is entered where its first segment begins */
    else if (lif_type_takes_protect_code(type))
        detail = lif_record_detail(LIF_NO_PROTECT_CODE, BLOCK_BYTES);
    lif_file_make(file, type, detail, &data);
}

static bool make_file(struct lif_file *file, uint16_t type, const char *path,
                      const struct bytes *contents, enum text_encoding encoding,
                      struct problem *problem)
{
    struct typed_header header;

    typed_header_decode(&header, contents->data, contents->size);
    if (header.origin != TYPED_NOT && (type == TYPE_AS_FOUND || type == header.entry.type))
        return typed_file_decode(file, contents->data, contents->size, problem) ||
               problem_about(problem, path);
    if (type == LIF_ASCII || type == LIF_STORED)
        return make_from_text(file, type, path, contents, encoding, problem);
    if (type != TYPE_AS_FOUND ||
        !make_from_text(file, LIF_ASCII, path, contents, encoding, problem))
        make_from_bytes(file, type == TYPE_AS_FOUND ? LIF_HPUX : type, contents);
    return true;
}

static bool name_file(struct lif_entry *entry, const char *name, const char *path)
{
    if (!name) {
        lif_name_from_path(entry->name, path);
        return true;
    }

    bool is_sound = lif_name_from_utf8(entry->name, name);
    for (size_t i = 0; is_sound && i < lif_unpadded_length(entry->name, LIF_NAME_LENGTH); i++)
        is_sound = lif_is_name_character(entry->name[i]);
    return (is_sound && entry->name[0] != ' ') ||
           complain("%s: a name on a LIF disc has 1 to 10 letters, digits or underscores", name);
}

static bool put(const struct disc_arguments *arguments, struct lif_file *file)
{
    const char *path = arguments->words[1];
    struct open_disc disc;
    struct problem problem;
    struct stat status;

    if (!name_file(&file->entry, arguments->word_count > 2 ? arguments->words[2] : NULL, path) ||
        !open_to_write(&disc, arguments->words[0]))
        return false;
    if (file->entry.date[1] == 0 && stat(path, &status) == 0)
        lif_set_date(&file->entry, status.st_mtime);

    const bool was_put =
        disc_put(&disc.volume, file, arguments->force ? REPLACE_EXISTING : KEEP_EXISTING, &problem);
    image_close(&disc.image);
    if (was_put && arguments->word_count == 2)
        printf("%s is on the disc as %s\n", path, lif_show(file->entry.name, LIF_NAME_LENGTH).text);
    return was_put || complain("%s: %s", arguments->words[0], problem.text);
}

int disc_insert(const struct disc_arguments *arguments)
{
    const char *path = arguments->words[1];
    struct bytes contents = {0};
    struct lif_file file = {0};
    struct problem problem;
    uint16_t type;

    if (!parse_type(arguments->type, &type))
        return EXIT_BAD_CALL;

    const bool was_made =
        (bytes_load(&contents, path, IMAGE_LIMIT, &problem) &&
         make_file(&file, type, path, &contents, arguments->encoding, &problem)) ||
        complain("%s", problem.text);
    const bool was_put = was_made && put(arguments, &file);
    lif_file_free(&file);
    bytes_free(&contents);
    return was_put ? EXIT_DONE : EXIT_BAD_CALL;
}

/* Only the very name will do here. */
static bool find_exactly(struct open_disc *disc, const char *name, struct lif_entry *entry)
{
    struct problem ignored;

    return disc_find(&disc->volume, name, entry, &ignored) &&
           strcmp(lif_show(entry->name, LIF_NAME_LENGTH).text, name) == 0;
}

/* Nothing is purged unless every name is there. */
int disc_remove(const struct disc_arguments *arguments)
{
    char *const *words = arguments->words;
    struct open_disc disc;
    struct lif_entry entry;
    bool good = true;

    if (!open_to_write(&disc, words[0]))
        return EXIT_BAD_CALL;
    for (int i = 1; i < arguments->word_count; i++)
        if (!find_exactly(&disc, words[i], &entry))
            good = complain("%s: the disc has no file named %s", words[0], words[i]);
    for (int i = 1; good && i < arguments->word_count; i++) {
        if (!find_exactly(&disc, words[i], &entry))
            continue;
        entry.type = LIF_PURGED;
        good = lif_update(&disc.volume, &entry) == LIF_OK ||
               complain("%s: cannot be written", words[0]);
    }
    image_close(&disc.image);
    return good ? EXIT_DONE : EXIT_BAD_CALL;
}
