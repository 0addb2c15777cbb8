#include "basic/io/files/hp_store/hp_store.h"

#include "basic/io/files/hp_store/grammar.h"
#include "basic/lang/program.h"
#include "basic/runtime/heap.h"
#include "disks/endian.h"
#include "disks/prog/prog.h"

enum {
    HP_LISTING_MAX = 255,
    SYMBOLS_MAX = (FIRST_TOKEN - FIRST_LONG_SYMBOL) << 8,

    /* HP's BASIC always has some room in its tables. */
    SPARE_SYMBOLS = 5,
    SPARE_NAME_BYTES = 30,
};

struct writer {
    struct coder coder;
    struct pile file;
    bool is_good;
    size_t lines_checked;

    /* The context that is being gathered */
    uint8_t head[CONTEXT_SYMBOLS];
    struct pile parameters, comment, lines;
    uint8_t last_length;
};

/* Contexts */

static void begin_context(struct writer *writer)
{
    memset(writer->head, 0, sizeof writer->head);
    writer->head[HEAD_FLAGS] = HEAD_ALWAYS_SET;
    writer->head[CONTEXT_TOKEN] = writer->head[CONTEXT_KIND] = TOKEN_SUB;
    put_be16(writer->head + CONTEXT_MARK, UINT16_MAX);
    writer->coder.symbols.size = writer->coder.names.size = 0;
    writer->parameters.size = writer->comment.size = writer->lines.size = 0;
    writer->last_length = 0;
}

static bool end_context(struct writer *writer, bool is_last)
{
    struct pile *symbols = &writer->coder.symbols;
    struct pile *names = &writer->coder.names;
    const struct pile *parts[] = {symbols, &writer->parameters, names, &writer->comment,
                                  &writer->lines};
    uint8_t *head = writer->head;

    for (unsigned i = 0; i < SPARE_SYMBOLS; i++)
        pile_grow(symbols, SYMBOL_BYTES)[SYMBOL_KIND] = KIND_FREE;
    pile_grow(names, SPARE_NAME_BYTES);

    const uint32_t parameters_at = CONTEXT_SYMBOLS + symbols->size;
    const uint32_t names_at = parameters_at + writer->parameters.size;
    const uint32_t lines_at = names_at + names->size + writer->comment.size;
    const uint32_t end = lines_at + writer->lines.size;
    put_be32(head + CONTEXT_NEXT, is_last ? 0 - end : end);
    put_be16(head + CONTEXT_PARAMETERS_SIZE, (uint16_t)writer->parameters.size);
    put_be32(head + CONTEXT_FIRST_LINE, lines_at);
    put_be32(head + CONTEXT_LAST_LINE, writer->lines.size ? end - writer->last_length : 0);
    put_be32(head + CONTEXT_NAMES, names_at);
    put_be16(head + CONTEXT_NAMES_SIZE, (uint16_t)names->size);
    put_be32(head + CONTEXT_END, end);
    put_be32(head + CONTEXT_PARAMETERS, parameters_at);
    put_be16(head + CONTEXT_SYMBOL_COUNT, (uint16_t)(symbols->size / SYMBOL_BYTES));
    pile_add(&writer->file, head, sizeof writer->head);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        pile_add(&writer->file, parts[i]->bytes, parts[i]->size);
    return symbols->size <= SYMBOLS_MAX * SYMBOL_BYTES && names->size <= INT16_MAX;
}

/* Lines */

static struct text take_label(struct coder *coder)
{
    const struct place start = coder_place(coder);
    const struct text name = coder_take_name(coder, "");

    if (name.length && coder_take(coder, ":"))
        return name;
    coder_return_to(coder, &start);
    return TEXT("");
}

static void put_label(struct coder *coder, struct text label)
{
    if (!label.length)
        return;
    coder->tokens[HEAD_FLAGS] |= HEAD_HAS_LABEL;
    coder_put_word(coder, coder_symbol(coder, label, KIND_LABEL));
}

static bool end_line(struct coder *coder)
{
    if (coder_take(coder, "!")) {
        coder_put_byte(coder, TOKEN_COMMENT);
        coder_put_text(coder, coder->at, coder->text.length);
    }
    coder_put_byte(coder, TOKEN_END_OF_LINE);
    coder_align(coder);
    return coder->at == coder->text.length && coder->length <= CODED_LINE_MAX;
}

static bool add_heading(struct writer *writer, uint8_t kind, struct text label)
{
    struct coder *coder = &writer->coder;
    const struct text name = coder_take_name(coder, kind == TOKEN_DEF ? "FN" : "");

    if (!name.length || !end_context(writer, false))
        return false;
    begin_context(writer);
    coder_subprogram(coder, name);
    put_label(coder, label);
    writer->head[CONTEXT_TOKEN] = writer->head[CONTEXT_KIND] = kind;
    memcpy(writer->head, coder->tokens, coder->length);
    coder->length = 0;
    if (!code_parameters(coder, &writer->parameters) || !end_line(coder))
        return false;
    put_be16(writer->head + CONTEXT_FLAGS,
             (uint16_t)(writer->parameters.size / PARAMETER_BYTES << PARAMETER_COUNT_SHIFT |
                        (is_string_name(name) ? CONTEXT_RETURNS_STRING : 0)));
    pile_add(&writer->comment, coder->tokens, coder->length);
    return true;
}

static bool add_statement(struct writer *writer, struct text label)
{
    struct coder *coder = &writer->coder;

    put_label(coder, label);
    if (!code_rule(coder, "$|S") || !end_line(coder))
        return false;
    coder->tokens[HEAD_PREVIOUS_LENGTH] = writer->last_length;
    coder->tokens[HEAD_LENGTH] = writer->last_length = (uint8_t)coder->length;
    pile_add(&writer->lines, coder->tokens, coder->length);
    return true;
}

static bool add_line(struct writer *writer, const struct line *line)
{
    uint8_t bytes[HP_LISTING_MAX];
    struct builder listing = BUILDER(bytes);
    struct coder *coder = &writer->coder;
    int16_t number;

    line_list_exactly(line, &listing);
    coder->text = built_text(&listing);
    coder->at = 0;
    coder->declared_kind = KIND_REAL;
    if (listing.overflowed || !coder_take_integer(coder, &number))
        return false;

    const struct text label = take_label(coder);
    coder_peek(coder);
    memset(coder->tokens, 0, HEAD_BYTES);
    coder->length = HEAD_BYTES;
    coder->tokens[HEAD_FLAGS] = HEAD_ALWAYS_SET | (line->is_secure ? HEAD_IS_SECURE : 0);
    coder->tokens[HEAD_COLUMN] = (uint8_t)(coder->at + 1);
    put_be16(coder->tokens + HEAD_NUMBER, (uint16_t)number);
    if (coder_take(coder, "SUB"))
        return add_heading(writer, TOKEN_SUB, label);
    if (coder_take(coder, "DEF"))
        return add_heading(writer, TOKEN_DEF, label);
    return add_statement(writer, label);
}

/* The file */

static void check_line(void *data, const struct prog_line *read)
{
    uint8_t bytes[HP_LISTING_MAX];
    struct builder listing = BUILDER(bytes);
    struct writer *writer = data;

    line_list_exactly(program_line(writer->lines_checked++), &listing);
    if (!text_equal(built_text(&listing), (struct text){read->text, (uint16_t)read->length}))
        writer->is_good = false;
}

static void write_file(void *data)
{
    struct writer *writer = data;
    struct pile *file = &writer->file;

    put_be32(pile_grow(file, PROG_FILE_HEADER_BYTES) + PROG_FILE_MARK, UINT32_MAX);
    begin_context(writer);
    for (size_t i = 0; i < program_size(); i++)
        if (!add_line(writer, program_line(i)))
            return;
    if (!end_context(writer, true))
        return;
    put_be32(file->bytes + PROG_FILE_LENGTH, file->size - PROG_FILE_HEADER_BYTES);
    writer->is_good = true;
    if (prog_read(LIF_PROG, file->bytes, file->size, check_line, writer) != PROG_OK)
        writer->is_good = false;
}

uint8_t *hp_store_program(uint32_t *size)
{
    struct writer writer = {0};

    error_catch(write_file, &writer); /* with no memory, the file is simply not good */
    heap_free(writer.coder.symbols.bytes);
    heap_free(writer.coder.names.bytes);
    heap_free(writer.parameters.bytes);
    heap_free(writer.comment.bytes);
    heap_free(writer.lines.bytes);
    *size = writer.file.size;
    if (writer.is_good)
        return writer.file.bytes;
    heap_free(writer.file.bytes);
    return NULL;
}
