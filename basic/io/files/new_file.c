#include "basic/io/files/new_file.h"

#include "basic/io/files/open_file.h"
#include "basic/io/files/specifier.h"
#include "basic/runtime/heap.h"
#include "disks/endian.h"

void new_file_at(struct new_file *new, const struct file *place, enum existing existing)
{
    new->old = *place;
    new->replaces = file_resolve(&new->old);
    if (new->replaces && existing == MUST_BE_NEW)
        raise_error(ERR_DUPLICATE_FILE);
    if (!new->replaces && place->is_pattern)
        raise_error(ERR_NO_FILE);
    if (new->replaces && file_is_open(&new->old))
        raise_error(ERR_FILE_OPEN);
    if (new->replaces)
        file_check_code(&new->old);
    new->file = new->old;
    new->file.is_plain = false;
}

void new_file_name(struct new_file *new, struct text specifier, enum existing existing)
{
    struct file place;

    specifier_parse(&place, specifier,
                    existing == MUST_BE_NEW ? SPECIFIES_NEW_FILE : SPECIFIES_FILES);
    new_file_at(new, &place, existing);
}

void new_file_begin(struct new_file *new, uint16_t type, uint32_t blocks, uint32_t detail)
{
    struct file *file = &new->file;

    if (type == LIF_ASCII && file->protect_code != LIF_NO_PROTECT_CODE)
        raise_error(ERR_PROTECT_CODE);
    file->entry = (struct lif_entry){.type = type, .blocks = blocks, .detail = detail};
    if (lif_type_takes_protect_code(type))
        lif_set_protect_code(&file->entry, file->protect_code);
    file_stamp(file);
    new->blocks_filled = new->buffered = 0;
    system_of(file)->reserve(file);
}

void new_bdat_begin(struct new_file *new, uint32_t records, uint32_t record_length, uint32_t end)
{
    if (records > INT32_MAX / record_length)
        raise_error(ERR_MEDIUM_FULL);
    new_file_begin(new, LIF_BDAT, 1 + lif_blocks_for(records * record_length),
                   lif_record_detail(LIF_NO_PROTECT_CODE, record_length));
    memset(new->buffer, 0xFF, BLOCK_BYTES);
    lif_encode_bdat_header(&(struct lif_bdat_header){end, records}, new->buffer);
    new->buffered = BLOCK_BYTES;
}

static void empty_buffer(struct new_file *new)
{
    const uint32_t blocks = lif_blocks_for(new->buffered);

    memset(new->buffer + new->buffered, 0xFF, blocks * BLOCK_BYTES - new->buffered);
    if (blocks)
        system_of(&new->file)->fill(&new->file, new->blocks_filled, blocks, new->buffer);
    new->blocks_filled += blocks;
    new->buffered = 0;
}

void new_file_add(struct new_file *new, const void *bytes, uint32_t count)
{
    for (uint32_t done = 0, step; done < count; done += step) {
        const uint32_t room = sizeof new->buffer - new->buffered;

        step = count - done < room ? count - done : room;
        memcpy(new->buffer + new->buffered, (const uint8_t *)bytes + done, step);
        new->buffered = (uint16_t)(new->buffered + step);
        if (step == room)
            empty_buffer(new);
    }
}

void new_file_add_record(struct new_file *new, struct text text)
{
    uint8_t length[2];

    put_be16(length, text.length);
    new_file_add(new, length, sizeof length);
    new_file_add(new, text.bytes, text.length);
    new_file_add(new, " ", text.length & 1);
}

void new_file_commit(struct new_file *new)
{
    empty_buffer(new);
    system_of(&new->file)->commit(&new->file, new->replaces ? &new->old : NULL);
}

/* A large buffer spares a drive that holds both files much seeking. */
enum {
    COPY_BLOCKS = 256
};

struct copy {
    struct new_file *new;
    const struct file *source;
    uint8_t *buffer;
    uint32_t buffer_blocks;
};

static void copy_blocks(void *data)
{
    const struct copy *copy = data;
    const struct file *to = &copy->new->file;

    for (uint32_t block = 0, step; block < copy->source->entry.blocks; block += step) {
        step = copy->source->entry.blocks - block;
        step = step < copy->buffer_blocks ? step : copy->buffer_blocks;
        system_of(copy->source)->read(copy->source, block, step, copy->buffer);
        system_of(to)->fill(to, block, step, copy->buffer);
    }
}

void new_file_add_contents(struct new_file *new, const struct file *source)
{
    uint8_t *large = heap_try_allocate(COPY_BLOCKS * BLOCK_BYTES);
    struct copy copy = {new, source, large ? large : new->buffer,
                        large ? COPY_BLOCKS : sizeof new->buffer / BLOCK_BYTES};
    const enum error error = error_catch(copy_blocks, &copy);

    heap_free(large);
    if (error != ERR_NONE)
        raise_error(error);
}

void bdat_store(struct text specifier, const uint8_t *bytes, uint32_t size, enum existing existing)
{
    struct new_file new;

    new_file_name(&new, specifier, existing);
    if (new.replaces &&new.old.entry.type != LIF_BDAT)
        raise_error(ERR_FILE_TYPE);
    new_bdat_begin(&new, size ? lif_blocks_for(size) : 1, BLOCK_BYTES, size);
    new_file_add(&new, bytes, size);
    new_file_commit(&new);
}

struct load {
    const struct file *file;
    uint32_t first, blocks;
    uint8_t *data;
};

static void load_blocks(void *data)
{
    const struct load *load = data;

    if (load->blocks)
        system_of(load->file)->read(load->file, load->first, load->blocks, load->data);
}

uint8_t *file_load(const struct file *file, uint32_t first, uint32_t blocks)
{
    if (blocks > INT32_MAX / BLOCK_BYTES)
        raise_error(ERR_MEMORY);

    struct load load = {file, first, blocks, heap_allocate(blocks * BLOCK_BYTES)};
    const enum error error = error_catch(load_blocks, &load);
    if (error != ERR_NONE) {
        heap_free(load.data);
        raise_error(error);
    }
    return load.data;
}

uint8_t *bdat_load(struct text specifier, uint32_t *size)
{
    struct file file;

    file_locate(&file, specifier);
    if (file.entry.type != LIF_BDAT)
        raise_error(ERR_FILE_TYPE);
    file_check_code(&file);
    *size = file_bdat_header(&file).end;
    return file_load(&file, 1, lif_blocks_for(*size));
}
