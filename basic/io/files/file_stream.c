#include "basic/io/files/file_stream.h"

#include "basic/io/files/open_file.h"
#include "basic/runtime/heap.h"
#include "disks/endian.h"

enum file_register {
    REGISTER_TYPE = 1,
    REGISTER_SELECTOR,
    REGISTER_RECORDS,
    REGISTER_RECORD_LENGTH,
    REGISTER_RECORD,
    REGISTER_BYTE,
    REGISTER_END_RECORD,
    REGISTER_END_BYTE,
};

enum {
    STATUS_BDAT = 2,
    STATUS_ASCII,
    STATUS_HPUX
};
enum {
    LENGTH_BYTES = 2,
    LARGEST_FILE = 0x7FF00000
};

/* Offsets count the file's data, which begin at `base`. */
struct file_stream {
    struct stream stream;
    struct open_file open;
    uint32_t base;
    uint32_t record_length;
    uint32_t capacity;
    uint32_t position;
    uint32_t end;   /* an ASCII file has a mark instead, and this is its capacity */
    uint32_t limit; /* the end of the record in random access, else LARGEST_FILE */
    bool end_moved;
};

static struct file_stream *file_of(struct stream *stream)
{
    return (struct file_stream *)stream;
}

static uint16_t type_of(const struct file_stream *file)
{
    return file->open.file.entry.type;
}

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static uint32_t room_before(const struct file_stream *file, uint32_t bound)
{
    return bound > file->position ? bound - file->position : 0;
}

/* A file in a folder grows, by whole records, to hold `size` bytes. */
static void make_room(struct file_stream *file, uint32_t size)
{
    if (size <= file->capacity || size > LARGEST_FILE || !is_in_folder(&file->open.file))
        return;
    file->capacity = ((size - 1) / file->record_length + 1) * file->record_length;
    file->end_moved = true;
}

/* Writes as much as fits, and tells whether that was all. */
static bool put(struct file_stream *file, const uint8_t *bytes, uint32_t count)
{
    make_room(file, smaller(file->position + count, file->limit));

    const uint32_t fits = smaller(count, room_before(file, smaller(file->capacity, file->limit)));
    open_file_write(&file->open, file->base + file->position, bytes, fits);
    file->position += fits;
    return fits == count;
}

/* All types */

static void begin(struct stream *stream, enum direction direction)
{
    (void)direction;
    file_of(stream)->limit = LARGEST_FILE;
}

static uint32_t tell(const struct stream *stream)
{
    return ((const struct file_stream *)stream)->position;
}

static void seek(struct stream *stream, uint32_t offset)
{
    file_of(stream)->position = offset;
}

static void rewind_file(struct stream *stream)
{
    seek(stream, 0);
}

/* The data reach the medium before the end that covers them. */
static void finish(struct stream *stream)
{
    struct file_stream *file = file_of(stream);
    const bool end_moved = file->end_moved;

    file->end_moved = false;
    file->limit = LARGEST_FILE;
    open_file_flush(&file->open);
    if (end_moved && type_of(file) == LIF_BDAT) {
        open_file_write_header(&file->open, &(struct lif_bdat_header){
                                                file->end, file->capacity / file->record_length});
    } else if (end_moved && type_of(file) == LIF_HPUX) {
        file->open.file.entry.detail = file->end;
        open_file_update(&file->open);
    }
}

static void finish_and_date(void *stream)
{
    struct open_file *open = &file_of(stream)->open;

    finish(stream);
    if (open->was_written && !is_in_folder(&open->file))
        open_file_update(open);
}

/* Every statement has reported its own faults, so only the date can be lost here. */
static void close_file(struct stream *stream)
{
    error_catch(finish_and_date, stream);
    open_file_leave(&file_of(stream)->open);
    heap_free(stream);
}

static int32_t status(struct stream *stream, int number)
{
    const struct file_stream *file = file_of(stream);
    const uint16_t type = type_of(file);
    const uint32_t offset = number < REGISTER_END_RECORD ? file->position : file->end;
    const int32_t selector = file->open.file.volume->name.selector;

    if (number > (type == LIF_ASCII ? REGISTER_BYTE : REGISTER_END_BYTE) || number < REGISTER_TYPE)
        raise_error(ERR_BAD_REGISTER);
    switch (number) {
    case REGISTER_TYPE:
        return type == LIF_BDAT ? STATUS_BDAT : type == LIF_ASCII ? STATUS_ASCII : STATUS_HPUX;
    case REGISTER_SELECTOR:
        return selector == NO_SELECTOR ? 0 : selector;
    case REGISTER_RECORDS:
        return (int32_t)(file->capacity / file->record_length);
    case REGISTER_RECORD_LENGTH:
        return (int32_t)file->record_length;
    case REGISTER_RECORD:
    case REGISTER_END_RECORD:
        return (int32_t)(offset / file->record_length + 1);
    default:
        return (int32_t)(offset % file->record_length + 1);
    }
}

/* BDAT and HP-UX files */

static void set_end(struct file_stream *file, uint32_t end)
{
    make_room(file, end);
    file->end_moved |= file->end != end;
    file->end = end;
}

/* The record after the one that holds the end is the last that can be reached. */
static void select_record(struct stream *stream, int32_t record, enum direction direction)
{
    struct file_stream *file = file_of(stream);
    const uint32_t length = file->record_length;

    (void)direction;
    if (record < 1)
        raise_error(ERR_STORAGE_ARGUMENT);
    if ((uint32_t)record - 1 > (file->end + length - 1) / length)
        raise_error(ERR_END_OF_FILE);
    file->position = ((uint32_t)record - 1) * length;
    file->limit = length == 1 ? LARGEST_FILE : file->position + length;
}

static void write_bytes(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    struct file_stream *file = file_of(stream);
    const bool fitted = put(file, bytes, (uint32_t)count);

    if (file->position > file->end || (end && fitted))
        set_end(file, smaller(file->position, file->capacity));
    if (!fitted)
        raise_error(file->position >= file->limit ? ERR_END_OF_RECORD : ERR_END_OF_FILE);
}

static size_t read_bytes(struct stream *stream, uint8_t *into, size_t count)
{
    struct file_stream *file = file_of(stream);
    const uint32_t end = smaller(file->end, file->capacity);
    const uint32_t got = smaller((uint32_t)count, room_before(file, smaller(end, file->limit)));

    open_file_read(&file->open, file->base + file->position, into, got);
    file->position += got;
    stream->shortage = file->position >= file->limit ? ERR_END_OF_RECORD : ERR_END_OF_FILE;
    return got;
}

static void control(struct stream *stream, int number, int32_t value)
{
    struct file_stream *file = file_of(stream);
    const uint32_t length = file->record_length;
    const uint32_t reach = is_in_folder(&file->open.file) ? LARGEST_FILE : file->capacity;
    const uint32_t old = number < REGISTER_END_RECORD ? file->position : file->end;
    const bool is_record = number == REGISTER_RECORD || number == REGISTER_END_RECORD;
    const uint32_t index = (uint32_t)value - 1;

    if (number < REGISTER_RECORD || number > REGISTER_END_BYTE || type_of(file) == LIF_ASCII)
        raise_error(ERR_BAD_REGISTER);
    if (value < 1 || index > (is_record ? reach / length : length - 1))
        raise_error(ERR_BAD_VALUE);

    const uint32_t offset = is_record ? index * length + old % length : old - old % length + index;
    if (number < REGISTER_END_RECORD) {
        file->position = offset;
    } else if (offset > reach) {
        raise_error(ERR_BAD_VALUE);
    } else {
        set_end(file, offset);
        finish(stream);
    }
}

/* ASCII files */

/* Whatever followed a record that has been written is dropped. */
static void mark_end(struct file_stream *file)
{
    static const uint8_t mark[LENGTH_BYTES] = {0xFF, 0xFF};
    const uint32_t position = file->position;

    put(file, mark, sizeof mark);
    file->position = position;
    file->end = file->capacity;
}

static void write_record(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    struct file_stream *file = file_of(stream);
    uint8_t length[LENGTH_BYTES];

    put_be16(length, (uint16_t)count);
    if (!end && !(put(file, length, sizeof length) && put(file, bytes, (uint32_t)count) &&
                  put(file, (const uint8_t *)" ", count & 1)))
        raise_error(ERR_END_OF_FILE);
    mark_end(file);
}

static uint16_t next_length(struct file_stream *file)
{
    uint8_t length[LENGTH_BYTES];

    if (room_before(file, file->capacity) < sizeof length)
        return LIF_ASCII_END;
    open_file_read(&file->open, file->position, length, sizeof length);
    return get_be16(length);
}

static size_t item_length(struct stream *stream)
{
    const uint16_t length = next_length(file_of(stream));

    if (length == LIF_ASCII_END)
        raise_error(ERR_END_OF_FILE);
    return length;
}

static size_t read_record(struct stream *stream, uint8_t *into, size_t count)
{
    struct file_stream *file = file_of(stream);
    const uint32_t length = (uint32_t)item_length(stream);
    const uint32_t after = file->position + LENGTH_BYTES + length + (length & 1);

    file->position += LENGTH_BYTES;

    const size_t got = read_bytes(stream, into, smaller((uint32_t)count, length));
    file->position = smaller(after, file->capacity);
    stream->shortage = ERR_END_OF_FILE;
    return got;
}

/* Opening */

#define FILE_OPERATIONS                                                                            \
    .class = STREAM_FILE, .begin = begin, .finish = finish, .tell = tell, .seek = seek,            \
    .status = status, .control = control, .reset = rewind_file, .close = close_file

static const struct stream_ops bdat_ops = {FILE_OPERATIONS, .layout = LAYOUT_COUNTED,
                                           .select_record = select_record, .write = write_bytes,
                                           .read = read_bytes};
static const struct stream_ops hpux_ops = {FILE_OPERATIONS, .layout = LAYOUT_TERMINATED,
                                           .select_record = select_record, .write = write_bytes,
                                           .read = read_bytes};
static const struct stream_ops ascii_ops = {FILE_OPERATIONS, .layout = LAYOUT_ITEMS,
                                            .item_length = item_length, .write = write_record,
                                            .read = read_record};

/* Sizes that a damaged file claims are cut to its blocks. */
static void measure(struct file_stream *file, const struct file *found)
{
    const struct lif_entry *entry = &found->entry;
    const uint32_t size = smaller(entry->blocks, LARGEST_FILE / BLOCK_BYTES) * BLOCK_BYTES;

    file->record_length = lif_record_length(entry);
    file->capacity = file->end = size;
    if (entry->type == LIF_ASCII) {
        file->stream.ops = &ascii_ops;
    } else if (entry->type == LIF_HPUX) {
        file->stream.ops = &hpux_ops;
        file->end = smaller(entry->detail, size);
        file->capacity = is_in_folder(found) ? file->end : size;
    } else if (entry->type == LIF_BDAT) {
        const struct lif_bdat_header header = file_bdat_header(found);
        const uint32_t room = is_in_folder(found) ? LARGEST_FILE : size - BLOCK_BYTES;

        file->stream.ops = &bdat_ops;
        file->base = BLOCK_BYTES;
        file->capacity = smaller(header.records, room / file->record_length) * file->record_length;
        file->end = smaller(header.end, file->capacity);
    } else {
        raise_error(ERR_FILE_TYPE);
    }
}

static void start_at_beginning(void *data)
{
    struct file_stream *file = data;

    measure(file, &file->open.file);
}

static void start_at_end(void *data)
{
    struct file_stream *file = data;

    measure(file, &file->open.file);
    if (type_of(file) != LIF_ASCII)
        file->position = file->end;
    else
        while (next_length(file) != LIF_ASCII_END)
            read_record(&file->stream, NULL, 0);
}

struct stream *file_stream_for(const struct file *file, bool append)
{
    struct file_stream *opened = heap_allocate_zeroed(sizeof *opened);

    opened->open.file = *file;
    opened->limit = LARGEST_FILE;
    open_file_enter(&opened->open);

    const enum error error = error_catch(append ? start_at_end : start_at_beginning, opened);
    if (error != ERR_NONE) {
        close_file(&opened->stream);
        raise_error(error);
    }
    return &opened->stream;
}

struct stream *file_stream_open(const char *specifier, size_t length, bool append)
{
    struct file file;

    file_locate(&file, (struct text){(const uint8_t *)specifier, (uint16_t)length});
    if (file.entry.type == LIF_BDAT)
        file_check_code(&file);
    if (file.entry.type == LIF_ASCII && file.protect_code != LIF_NO_PROTECT_CODE)
        raise_error(ERR_PROTECT_CODE);
    return file_stream_for(&file, append);
}
