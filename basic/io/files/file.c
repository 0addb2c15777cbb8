#include "basic/io/files/file.h"

#include "basic/drivers/clock.h"
#include "basic/io/files/specifier.h"
#include "basic/io/files/wildcards.h"
#include "basic/library/calendar.h"

struct text file_name(const struct file *file)
{
    uint16_t start = file->path_length;

    while (start > 0 && (file->path[start - 1] != '/' || !is_in_folder(file)))
        start--;
    return text_slice(file_path(file), start, file->path_length);
}

static bool suits_lif(struct text name)
{
    for (uint16_t i = 0; i < name.length; i++)
        if (!lif_is_name_character((char)name.bytes[i]))
            return false;
    return name.length <= LIF_NAME_LENGTH;
}

static bool suits_folder(struct text name)
{
    for (uint16_t i = 0; i < name.length; i++)
        if (name.bytes[i] < ' ' || name.bytes[i] == '/')
            return false;
    return true;
}

void file_add_name(struct file *file, struct text name)
{
    struct builder path = BUILDER(file->path);

    path.length = file->path_length;
    if (path.length)
        build_byte(&path, '/');
    build_text(&path, name);
    if (path.overflowed || name.length == 0 ||
        !(is_in_folder(file) ? suits_folder(name) : file->is_pattern || suits_lif(name)))
        raise_error(ERR_BAD_FILE_NAME);
    file->path_length = path.length;
}

void file_drop_name(struct file *file)
{
    file->path_length = (uint16_t)(file->path_length - file_name(file).length);
    if (file->path_length)
        file->path_length--;
    file->is_pattern = false;
}

bool file_is_same(const struct file *a, const struct file *b)
{
    return a->volume == b->volume && text_equal(file_path(a), file_path(b));
}

bool file_next_match(const struct file *wanted, uint32_t *cursor, struct file *found)
{
    *found = *wanted;
    if (!wanted->is_pattern)
        return (*cursor)++ == 0 && system_of(found)->find(found);

    struct file directory = *wanted;
    file_drop_name(&directory);
    while (system_of(wanted)->next(&directory, cursor, found))
        if (wildcards_match(file_name(wanted), file_name(found)))
            return true;
    return false;
}

struct visit {
    void (*visit)(struct file *file, void *data);
    void *data;
    struct file file;
};

static void pay_visit(void *data)
{
    struct visit *visit = data;

    visit->visit(&visit->file, visit->data);
}

void file_for_each(const struct file *wanted, void (*visit)(struct file *file, void *data),
                   void *data)
{
    struct visit call = {.visit = visit, .data = data};
    enum error failure = ERR_NONE;
    uint32_t visited = 0;

    for (uint32_t cursor = 0; file_next_match(wanted, &cursor, &call.file); visited++) {
        const enum error error = error_catch(pay_visit, &call);

        if (error < ERR_NONE)
            raise_error(error);
        failure = error != ERR_NONE ? error : failure;
    }
    if (visited == 0)
        raise_error(ERR_NO_FILE);
    if (failure != ERR_NONE)
        raise_error(visited == 1 ? failure : ERR_SOME_FILES_FAILED);
}

bool file_resolve(struct file *file)
{
    if (!file->is_pattern)
        return system_of(file)->find(file);

    const struct file pattern = *file;
    struct file second;
    uint32_t cursor = 0;
    if (!file_next_match(&pattern, &cursor, file))
        return false;
    if (file_next_match(&pattern, &cursor, &second))
        raise_error(ERR_SEVERAL_MATCHES);
    return true;
}

void file_locate(struct file *file, struct text specifier)
{
    specifier_parse(file, specifier, SPECIFIES_FILES);
    if (!file_resolve(file))
        raise_error(ERR_NO_FILE);
}

void file_check_code(const struct file *file)
{
    if (lif_type_takes_protect_code(file->entry.type) &&
        lif_protect_code(&file->entry) != file->protect_code)
        raise_error(ERR_PROTECT_CODE);
}

struct lif_bdat_header file_bdat_header(const struct file *file)
{
    uint8_t block[BLOCK_BYTES];
    struct lif_bdat_header header;

    system_of(file)->read(file, 0, 1, block);
    lif_decode_bdat_header(&header, block);
    return header;
}

void file_stamp(struct file *file)
{
    const struct clock_time now = clock_now();
    const struct date date = calendar_date(CALENDAR_1_MARCH_1900 + now.day);
    const int32_t seconds = (int32_t)(now.ticks / CLOCK_TICKS_PER_SECOND);
    const int32_t fields[LIF_DATE_BYTES] = {date.year % 100, date.month,        date.day,
                                            seconds / 3600,  seconds / 60 % 60, seconds % 60};

    for (size_t i = 0; i < LIF_DATE_BYTES; i++)
        file->entry.date[i] = (uint8_t)(fields[i] / 10 * 16 + fields[i] % 10);
}
