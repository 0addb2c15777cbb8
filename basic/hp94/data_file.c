#include "basic/hp94/data_file.h"

#include "basic/hp94/fault.h"
#include "basic/hp94/source.h"
#include "basic/io/files/new_file.h"
#include "basic/io/files/open_file.h"
#include "basic/io/files/specifier.h"
#include "basic/runtime/heap.h"
#include "disks/endian.h"

/* Only a file that cannot grow has a header: the signature, a version and its size. */
#define SIGNATURE "hp9k hp94 data\0"

enum {
    VERSION = 1,
    VERSION_OFFSET = sizeof SIGNATURE - 1,
    SIZE_OFFSET = 16,
    HEADER_SIZE = 20,
    PARAGRAPH = 16,
    LAST_WRITABLE_DIRECTORY = 1,
    ANY_DIRECTORY = DIRECTORY_COUNT,
    LARGEST_SIZE = INT16_MAX * PARAGRAPH,
    SPARE_BLOCKS = 4
};

struct data_file {
    struct open_file open;
    uint32_t start; /* of the data */
    uint32_t length;
    uint32_t limit;
    bool is_read_only;
};

/* Takes any directory off the specifier. */
static unsigned split(struct text *specifier)
{
    unsigned directory = ANY_DIRECTORY;

    if (specifier->length >= 2 && specifier->bytes[1] == ':' && is_digit(specifier->bytes[0])) {
        directory = specifier->bytes[0] - (unsigned)'0';
        fault_unless(directory < DIRECTORY_COUNT, FAULT_NO_DIRECTORY);
        *specifier = text_slice(*specifier, 2, UINT16_MAX);
    }
    fault_unless(is_handheld_name(*specifier), FAULT_PARAMETER);
    return directory;
}

static void name_file(struct file *file, struct text name, unsigned directory)
{
    uint8_t bytes[STORED_NAME_SIZE];
    struct builder stored = BUILDER(bytes);

    build_stored_name(&stored, name, directory);
    specifier_parse(file, built_text(&stored), SPECIFIES_NEW_FILE);
}

void data_file_create(struct text specifier, uint16_t size, uint16_t increment)
{
    const unsigned directory = split(&specifier) % ANY_DIRECTORY;
    const uint32_t bytes = (uint32_t)size * PARAGRAPH;
    _Alignas(2) uint8_t header[HEADER_SIZE] = SIGNATURE;
    struct new_file new;
    struct file place;

    fault_unless(directory <= LAST_WRITABLE_DIRECTORY, FAULT_ACCESS);
    name_file(&place, specifier, directory);
    new_file_at(&new, &place, MUST_BE_NEW);
    new_file_begin(&new, LIF_HPUX, lif_blocks_for(HEADER_SIZE + bytes),
                   increment == 0 ? HEADER_SIZE : 0);
    header[VERSION_OFFSET] = VERSION;
    put_be32(header + SIZE_OFFSET, bytes);
    new_file_add(&new, header, increment == 0 ? HEADER_SIZE : 0);
    new_file_commit(&new);
}

static void read_header(void *data)
{
    struct data_file *file = data;
    uint8_t header[HEADER_SIZE];

    if (file->length < HEADER_SIZE)
        return;
    open_file_read(&file->open, 0, header, HEADER_SIZE);
    if (memcmp(header, SIGNATURE, VERSION_OFFSET) != 0)
        return;
    fault_unless(header[VERSION_OFFSET] == VERSION, FAULT_ACCESS);
    file->start = HEADER_SIZE;
    file->length -= HEADER_SIZE;
    file->limit = get_be32(header + SIZE_OFFSET);
}

/* Returns the directory that has the file. */
static unsigned locate(struct file *found, struct text specifier)
{
    const unsigned wanted = split(&specifier);

    for (unsigned directory = 0; directory < DIRECTORY_COUNT; directory++) {
        name_file(found, specifier, directory);
        if ((wanted == ANY_DIRECTORY || wanted == directory) && file_resolve(found))
            return directory;
    }
    fault_raise(FAULT_NO_FILE);
}

struct data_file *data_file_open(struct text specifier)
{
    struct file found;
    const unsigned directory = locate(&found, specifier);

    fault_unless(found.entry.type == LIF_HPUX, FAULT_ACCESS);
    fault_unless(!file_is_open(&found), FAULT_FILE_OPEN);

    struct data_file *file = heap_allocate_zeroed(sizeof *file);
    const uint32_t room = found.entry.blocks * BLOCK_BYTES;
    file->open.file = found;
    file->length = found.entry.detail < room ? found.entry.detail : room;
    file->limit = LARGEST_SIZE;
    file->is_read_only = directory > LAST_WRITABLE_DIRECTORY;
    open_file_enter(&file->open);

    const enum fault fault = fault_catch(read_header, file);
    if (fault != FAULT_NONE) {
        data_file_close(file);
        fault_raise(fault);
    }
    return file;
}

static void flush(void *file)
{
    data_file_flush(file);
}

/* Only a statement that failed leaves anything unwritten, and that has had its error. */
void data_file_close(struct data_file *file)
{
    (void)fault_catch(flush, file);
    open_file_leave(&file->open);
    heap_free(file);
}

void data_file_delete(struct data_file *file)
{
    fault_unless(!file->is_read_only, FAULT_ACCESS);
    data_file_flush(file);
    system_of(&file->open.file)->purge(&file->open.file);
}

uint32_t data_file_length(const struct data_file *file)
{
    return file->length;
}

bool data_file_read(struct data_file *file, uint32_t offset, uint8_t *byte)
{
    if (offset >= file->length)
        return false;
    open_file_read(&file->open, file->start + offset, byte, 1);
    return true;
}

void data_file_flush(struct data_file *file)
{
    struct lif_entry *entry = &file->open.file.entry;

    open_file_flush(&file->open);
    if (file->open.was_written && entry->detail != file->start + file->length) {
        entry->detail = file->start + file->length;
        open_file_update(&file->open);
    }
}

struct move {
    struct file *file;
    uint32_t blocks;
};

static void move_to_larger(void *data)
{
    const struct move *move = data;
    struct new_file new;

    new_file_at(&new, move->file, MAY_REPLACE);
    new_file_begin(&new, LIF_HPUX, move->blocks, move->file->entry.detail);
    new_file_add_contents(&new, &new.old);
    new_file_commit(&new);
    file_resolve(move->file);
}

/* A file on a LIF volume cannot grow where it is. */
static void make_room(struct data_file *file, uint32_t end)
{
    struct file *stored = &file->open.file;
    const uint32_t blocks = lif_blocks_for(file->start + end);

    if (is_in_folder(stored) || blocks <= stored->entry.blocks)
        return;
    data_file_flush(file);
    open_file_leave(&file->open);

    enum fault fault =
        fault_catch(move_to_larger, &(struct move){stored, blocks + blocks / 2 + SPARE_BLOCKS});
    if (fault == FAULT_NO_ROOM)
        fault = fault_catch(move_to_larger, &(struct move){stored, blocks});
    open_file_enter(&file->open);
    fault_unless(fault == FAULT_NONE, fault == FAULT_NO_ROOM ? FAULT_CANNOT_GROW : fault);
}

void data_file_write(struct data_file *file, uint32_t offset, struct text bytes)
{
    static const uint8_t nulls[4 * PARAGRAPH];
    const uint32_t end = offset + bytes.length;

    fault_unless(!file->is_read_only, FAULT_ACCESS);
    fault_unless(end <= file->limit || end <= file->length, FAULT_CANNOT_GROW);
    make_room(file, end);
    while (file->length < offset) {
        const uint32_t step =
            offset - file->length < sizeof nulls ? offset - file->length : sizeof nulls;
        open_file_write(&file->open, file->start + file->length, nulls, step);
        file->length += step;
    }
    open_file_write(&file->open, file->start + offset, bytes.bytes, bytes.length);
    if (end > file->length)
        file->length = end;
}
