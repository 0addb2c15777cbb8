/* SAVE and STORE, and RE-SAVE and RE-STORE. A LIF file cannot grow, so the lines are listed twice:
 * to measure them, and to write them. */
#include "basic/io/files/hp_store/hp_store.h"
#include "basic/io/files/new_file.h"
#include "basic/lang/module.h"
#include "basic/lang/program.h"
#include "basic/lang/range.h"
#include "basic/runtime/heap.h"
#include "disks/prog/prog.h"

enum {
    END_MARK_BYTES = 2
};

/* Adds a line in the form that a type of file has, and returns its size. `new` is null to measure.
 */
static uint32_t add_line(struct new_file *new, uint16_t type, const struct line *line)
{
    uint8_t bytes[1 + LISTING_MAX + 1];
    struct builder listing = {.bytes = bytes + 1, .capacity = LISTING_MAX};

    if (type == LIF_STORED)
        line_list_exactly(line, &listing);
    else
        line_list(line, &listing);

    struct text text = built_text(&listing);
    if (type == LIF_HPUX) {
        listing.bytes[text.length++] = '\n';
        if (new)
            new_file_add(new, text.bytes, text.length);
        return text.length;
    }
    if (type == LIF_STORED) {
        bytes[0] = line->is_secure ? PROG_FLAG_SECURE : 0;
        text = (struct text){bytes, (uint16_t)(text.length + 1)};
    }
    if (new)
        new_file_add_record(new, text);
    return record_size(text.length);
}

static uint32_t add_lines(struct new_file *new, uint16_t type, struct range range)
{
    uint32_t size = 0;

    for (size_t index = range.first; index < range.end; index++)
        size += add_line(new, type, program_line(index));
    return size;
}

static struct range lines_to_write(const struct value *first_and_last)
{
    const struct range range = range_of(first_and_last, LONE_TO_END);

    if (range.first == range.end)
        raise_error(ERR_NO_PROGRAM);
    return range;
}

static void save(struct value *operands)
{
    const struct range range = lines_to_write(&operands[2]);
    struct new_file new;

    new_file_name(&new, operands[1].string, (enum existing)operands[0].integer);

    const uint16_t old_type = new.replaces ? new.old.entry.type : LIF_ASCII;
    if (old_type != LIF_ASCII && old_type != LIF_HPUX)
        raise_error(ERR_FILE_TYPE);

    /* In a folder the host makes plain text of the records, converting their characters. */
    const uint16_t type = is_in_folder(&new.file) ? LIF_ASCII : old_type;
    const uint32_t size = add_lines(NULL, type, range);
    new.file.is_plain = true;
    new_file_begin(&new, type, lif_blocks_for(size), type == LIF_HPUX ? size : 0);
    add_lines(&new, type, range);
    new_file_commit(&new);
}

static void begin_program(struct new_file *new, uint16_t type, uint32_t size)
{
    new_file_begin(new, type, lif_blocks_for(size),
                   lif_record_detail(LIF_NO_PROTECT_CODE, BLOCK_BYTES));
}

static void store_as_text(struct new_file *new, struct range range)
{
    uint8_t signature[] = PROG_SIGNATURE;

    signature[sizeof signature - 1] = PROG_VERSION;
    begin_program(new, LIF_STORED,
                  record_size(sizeof signature) + add_lines(NULL, LIF_STORED, range) +
                      END_MARK_BYTES);
    new_file_add_record(new, (struct text){signature, sizeof signature});
    add_lines(new, LIF_STORED, range);
    new_file_add(new, "\xFF\xFF", END_MARK_BYTES);
}

struct tokenised {
    struct new_file *new;
    uint8_t *bytes;
    uint32_t size;
};

static void add_tokenised(void *data)
{
    const struct tokenised *program = data;

    begin_program(program->new, LIF_PROG, program->size);
    new_file_add(program->new, program->bytes, program->size);
}

/* Returns false if HP's format cannot hold the program. */
static bool store_as_hp_does(struct new_file *new)
{
    struct tokenised program = {.new = new};

    program.bytes = hp_store_program(&program.size);
    if (!program.bytes)
        return false;

    const enum error error = error_catch(add_tokenised, &program);
    heap_free(program.bytes);
    if (error != ERR_NONE)
        raise_error(error);
    return true;
}

static void store(struct value *operands)
{
    const struct range range = lines_to_write(&operands[2]);
    struct new_file new;

    new_file_name(&new, operands[1].string, (enum existing)operands[0].integer);
    if (new.replaces && !lif_type_is_program(new.old.entry.type))
        raise_error(ERR_FILE_TYPE);
    if (!store_as_hp_does(&new))
        store_as_text(&new, range);
    new_file_commit(&new);
}

/* The first operand is an enum existing. */
static const struct keyword keywords[] = {
    {"SAVE ^0%string[,%line[,%line]]", .action = save},
    {"RE-SAVE ^1%string[,%line[,%line]]", .action = save},
    {"STORE ^0%string", .action = store},
    {"RE-STORE ^1%string", .action = store},
};

const struct module save_module = {KEYWORDS(keywords)};
