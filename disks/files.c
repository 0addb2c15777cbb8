#include "disks/files.h"

#include <string.h>
#include <strings.h>

#include "disks/endian.h"
#include "disks/prog/prog.h"
#include "disks/text/roman8.h"

void lif_file_make(struct lif_file *file, uint16_t type, uint32_t detail, struct bytes *data)
{
    const uint32_t blocks = data->size ? lif_blocks_for((uint32_t)data->size) : 1;

    bytes_extend(data, (size_t)blocks * BLOCK_BYTES - data->size);
    *file = (struct lif_file){{.type = type, .blocks = blocks, .detail = detail}, *data};
    lif_pad(file->entry.name, LIF_NAME_LENGTH, "", 0);
    *data = (struct bytes){0};
}

/* A record whose first `skipped` bytes are left zero. */
static void add_record(struct bytes *data, size_t skipped, const char *text, size_t length)
{
    put_be16(bytes_extend(data, 2 + skipped), (uint16_t)(skipped + length));
    bytes_append(data, text, length);
    if ((skipped + length) & 1)
        bytes_append_byte(data, ' ');
}

static void add_records(struct bytes *data, size_t skipped, const struct text *text)
{
    for (size_t i = 0; i < text->count; i++)
        add_record(data, skipped, text->lines[i].text, text->lines[i].length);
    put_be16(bytes_extend(data, 2), LIF_ASCII_END);
}

void lif_file_from_text(struct lif_file *file, const struct text *text)
{
    struct bytes data = {0};

    add_records(&data, 0, text);
    lif_file_make(file, LIF_ASCII, 0, &data);
}

void lif_file_from_program(struct lif_file *file, const struct text *program)
{
    char signature[] = PROG_SIGNATURE;
    struct bytes data = {0};

    signature[sizeof signature - 1] = PROG_VERSION;
    add_record(&data, 0, signature, sizeof signature);
    add_records(&data, 1, program);
    lif_file_make(file, LIF_STORED, lif_record_detail(LIF_NO_PROTECT_CODE, BLOCK_BYTES), &data);
}

void lif_file_free(struct lif_file *file)
{
    bytes_free(&file->data);
}

static bool succeeded(enum lif_status status, const struct medium *medium, struct problem *problem)
{
    switch (status) {
    case LIF_OK:
        return true;
    case LIF_NOT_FOUND:
        return problem_set(problem, "no such file on the disc");
    case LIF_NOT_LIF:
        return problem_set(problem, "the disc has no LIF volume; it was never initialised");
    case LIF_DIRECTORY_FULL:
        return problem_set(problem, "the disc's directory is full");
    case LIF_NO_ROOM:
        return problem_set(problem, "the disc has no gap large enough");
    case LIF_MEDIUM_FAILED:
        break;
    }
    return problem_set(problem, medium->write_protected ? "the disc is write-protected"
                                                        : "the image cannot be read or written");
}

bool disc_mount(struct lif_volume *volume, struct medium *medium, struct problem *problem)
{
    return succeeded(lif_mount(volume, medium), medium, problem);
}

bool disc_find(struct lif_volume *volume, const char *name, struct lif_entry *entry,
               struct problem *problem)
{
    struct lif_entry candidate;
    unsigned alike = 0;

    for (uint32_t cursor = 0; lif_next(volume, &cursor, &candidate) == LIF_OK;) {
        const struct shown_name shown = lif_show(candidate.name, LIF_NAME_LENGTH);

        if (strcasecmp(shown.text, name) != 0)
            continue;
        *entry = candidate;
        if (strcmp(shown.text, name) == 0)
            return true;
        alike++;
    }
    return alike == 1 || problem_set(problem, "the disc has no file named %s", name);
}

bool disc_get(struct lif_volume *volume, const struct lif_entry *entry, struct lif_file *file,
              struct problem *problem)
{
    struct medium *medium = volume->medium;
    const uint32_t start = entry->start < medium->blocks ? entry->start : medium->blocks;
    const uint32_t blocks =
        entry->blocks < medium->blocks - start ? entry->blocks : medium->blocks - start;

    *file = (struct lif_file){.entry = *entry};
    if (medium_read(medium, start, blocks, bytes_extend(&file->data, (size_t)blocks * BLOCK_BYTES)))
        return true;
    lif_file_free(file);
    return problem_set(problem, "the image cannot be read");
}

bool disc_put(struct lif_volume *volume, const struct lif_file *file, enum overwrite overwrite,
              struct problem *problem)
{
    struct lif_entry entry = file->entry;
    struct lif_entry old;
    const bool exists = lif_find(volume, entry.name, &old) == LIF_OK;

    if (exists && overwrite == KEEP_EXISTING)
        return problem_set(problem, "the disc already has a file named %s",
                           lif_show(entry.name, LIF_NAME_LENGTH).text);

    entry.blocks = (uint32_t)(file->data.size / BLOCK_BYTES);
    enum lif_status status = lif_place(volume, &entry);
    if (status == LIF_OK)
        status = medium_write(volume->medium, entry.start, entry.blocks, file->data.data)
                     ? lif_add(volume, &entry)
                     : LIF_MEDIUM_FAILED;
    if (status == LIF_OK && exists) {
        old.type = LIF_PURGED;
        status = lif_update(volume, &old);
    }
    return succeeded(status, volume->medium, problem);
}

bool disc_put_text(struct medium *medium, const char *name, const struct text *text,
                   struct problem *problem)
{
    struct lif_volume volume;
    struct lif_file file;

    lif_file_from_text(&file, text);
    lif_pad(file.entry.name, LIF_NAME_LENGTH, name, strlen(name));

    const bool put =
        disc_mount(&volume, medium, problem) && disc_put(&volume, &file, KEEP_EXISTING, problem);
    lif_file_free(&file);
    return put;
}

void lif_set_date(struct lif_entry *entry, time_t when)
{
    struct tm local = {0};

    localtime_r(&when, &local);

    const int fields[LIF_DATE_BYTES] = {local.tm_year % 100, local.tm_mon + 1, local.tm_mday,
                                        local.tm_hour,       local.tm_min,     local.tm_sec};
    for (size_t i = 0; i < LIF_DATE_BYTES; i++)
        entry->date[i] = (uint8_t)(fields[i] / 10 * 16 + fields[i] % 10);
}

struct shown_name lif_show(const char *field, size_t width)
{
    struct shown_name shown = {{0}};
    const size_t length = lif_unpadded_length(field, width);
    char *end = shown.text;

    for (size_t i = 0; i < length; i++) {
        const bool printable =
            (field[i] >= ' ' && field[i] <= '~') || lif_is_name_character(field[i]);

        end += roman8_to_utf8(printable ? (uint8_t)field[i] : '?', end);
    }
    return shown;
}

struct shown_name lif_safe_name(const struct lif_entry *entry)
{
    struct shown_name name = lif_show(entry->name, LIF_NAME_LENGTH);

    for (char *c = name.text; (c = strpbrk(c, "/\\?"));)
        *c = '_';
    if (name.text[0] == '.' || name.text[0] == '-' || name.text[0] == '\0')
        name.text[0] = '_';
    return name;
}

bool lif_name_from_utf8(char name[LIF_NAME_LENGTH], const char *text)
{
    char converted[LIF_NAME_LENGTH + 1];

    if (!roman8_from_utf8_string(converted, sizeof converted, text) || !converted[0])
        return false;
    lif_pad(name, LIF_NAME_LENGTH, converted, strlen(converted));
    return true;
}

void lif_name_from_path(char name[LIF_NAME_LENGTH], const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *base = slash ? slash + 1 : path;
    const char *dot = strrchr(base, '.');
    const uint8_t *next = (const uint8_t *)base;
    const uint8_t *end = next + (dot && dot > base ? (size_t)(dot - base) : strlen(base));

    lif_pad(name, LIF_NAME_LENGTH, "_", 1);
    for (size_t i = 0; i < LIF_NAME_LENGTH && next < end; i++) {
        uint8_t code;

        if (!roman8_from_unicode(utf8_next(&next, end), &code) ||
            !lif_is_name_character((char)code))
            code = '_';
        name[i] = (char)code;
    }
}
