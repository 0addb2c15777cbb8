#include "basic/io/files/program_file.h"

#include "basic/io/files/file_stream.h"
#include "basic/io/files/host.h"
#include "basic/io/files/new_file.h"
#include "basic/io/files/specifier.h"
#include "basic/io/printer.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"

/* HP's limit. The host's text may be as long as the parser takes. */
enum {
    DISC_LINE_MAX = 256,
    MESSAGE_MAX = 160
};

static bool is_on_host(const struct program_file *program)
{
    return !program->contents && !program->stream;
}

/* Opening */

struct use {
    struct program_file program;
    program_file_user *use;
    void *data;
};

static void require_sound(enum prog_status status)
{
    if (status != PROG_OK)
        raise_error(status == PROG_DAMAGED ? ERR_FILE_DAMAGED : ERR_FILE_TYPE);
}

static void call_user(void *data)
{
    struct use *use = data;
    const struct program_file *program = &use->program;

    if (program->contents)
        require_sound(prog_read(program->type, program->contents, program->size, NULL, NULL));
    use->use(&use->program, use->data);
}

static bool find_with_extension(struct file *file)
{
    struct builder path = BUILDER(file->path);

    path.length = file->path_length;
    build_string(&path, ".bas");
    file->path_length = path.length;
    return is_in_folder(file) && !file->is_pattern && file_resolve(file);
}

static void open_program(struct program_file *program, const struct file *file,
                         enum program_form form)
{
    const bool is_text = file->entry.type == LIF_ASCII || file->entry.type == LIF_HPUX;

    program->type = file->entry.type;
    if (lif_type_is_program(program->type) && form != FORM_TEXT) {
        program->contents = file_load(file, 0, file->entry.blocks);
        program->size = file->entry.blocks * BLOCK_BYTES;
    } else if (!is_text || (form == FORM_STORED && !file->is_plain)) {
        raise_error(ERR_FILE_TYPE);
    } else if (is_in_folder(file)) {
        folder_open_program(file);
        program->is_in_folder = true;
    } else {
        program->stream = file_stream_for(file, false);
    }
}

void with_program_file(struct text specifier, enum program_form form, program_file_user *use,
                       void *data)
{
    struct use call = {.use = use, .data = data};
    struct file file;

    specifier_parse(&file, specifier, SPECIFIES_FILES);
    if (!file_resolve(&file) && !find_with_extension(&file))
        raise_error(ERR_NO_FILE);
    open_program(&call.program, &file, form);

    const enum error error = error_catch(call_user, &call);
    heap_free(call.program.contents);
    if (call.program.stream)
        call.program.stream->ops->close(call.program.stream);
    if (error != ERR_NONE)
        raise_error(error);
}

void with_startup_program(program_file_user *use, void *data)
{
    use(&(struct program_file){.type = LIF_ASCII}, data);
}

/* Reading. Each of these returns false at the end. */

static bool read_from_host(const struct program_file *program, struct builder *line)
{
    struct hostcard_message message = {.args = {0, program->index, 0, program->is_in_folder},
                                       .reply = line->bytes,
                                       .reply_capacity = line->capacity};
    const bool found = host_ask(HOST_PROGRAM_LINE, &message);

    line->length = (uint16_t)message.reply_length;
    return found;
}

static void find_record(void *stream)
{
    ((struct stream *)stream)->ops->item_length(stream);
}

static bool read_record(struct stream *stream, struct builder *line)
{
    const enum error error = error_catch(find_record, stream);

    if (error == ERR_END_OF_FILE)
        return false;
    if (error != ERR_NONE)
        raise_error(error);
    line->length = (uint16_t)stream->ops->read(stream, line->bytes, line->capacity);
    return true;
}

static bool read_to_line_feed(struct stream *stream, struct builder *line)
{
    uint8_t byte = 0;

    while (stream->ops->read(stream, &byte, 1) == 1 && byte != '\n')
        build_byte(line, byte);
    if (line->length > 0 && line->bytes[line->length - 1] == '\r')
        line->length--;
    return byte == '\n' || line->length > 0;
}

static bool read_text_line(const struct program_file *program, struct builder *line)
{
    if (is_on_host(program))
        return read_from_host(program, line);

    const bool found = program->type == LIF_ASCII ? read_record(program->stream, line)
                                                  : read_to_line_feed(program->stream, line);
    if (line->length > DISC_LINE_MAX)
        raise_error(ERR_GET_LINE_TOO_LONG);
    return found;
}

void program_file_read(struct program_file *program, prog_sink *sink, void *context)
{
    uint8_t bytes[SOURCE_MAX + 1];

    if (program->contents) {
        prog_read(program->type, program->contents, program->size, sink, context);
        return;
    }
    if (program->stream)
        program->stream->ops->reset(program->stream);
    for (program->index = 0;; program->index++) {
        struct builder line = BUILDER(bytes);

        if (!read_text_line(program, &line))
            break;
        if (text_trim(built_text(&line)).length > 0)
            sink(context, &(struct prog_line){bytes, line.length, false});
    }
}

/* Parsing */

void program_file_refuse(const struct program_file *program, struct text text,
                         struct syntax_fault fault)
{
    uint8_t bytes[MESSAGE_MAX];
    struct builder why = BUILDER(bytes);
    const bool has_file_and_line = is_on_host(program);

    error_describe(&why, fault.error, 0);
    if (has_file_and_line)
        host_ask(HOST_REFUSED_LINE,
                 &(struct hostcard_message){
                     .args = {0, program->index, fault.column, program->is_in_folder},
                     .send = bytes,
                     .send_length = why.length});
    /* In a batch run the printout is the program's own, and the host has just told its user. */
    if (has_file_and_line && hostcard_settings().batch)
        return;
    printer_line(printer_system(), text.bytes, text.length);
    printer_line(printer_system(), bytes, why.length);
}

struct line *line_as_comment(struct text text)
{
    uint8_t bytes[SOURCE_MAX];
    struct builder comment = BUILDER(bytes);
    struct syntax_fault fault;
    uint16_t at = 0;

    text = text_trim(text);
    while (at < text.length && is_digit(text.bytes[at]))
        at++;
    while (at < text.length && text.bytes[at] == ' ')
        at++;
    build_text(&comment, text_slice(text, 0, at));
    build_byte(&comment, '!');
    build_text(&comment, text_slice(text, at, text.length));
    return line_parse(built_text(&comment), &fault);
}

struct line *program_file_parse(const struct program_file *program, const struct prog_line *source,
                                bool *was_refused)
{
    const struct text text = prog_line_text(source);
    struct syntax_fault fault = {ERR_GET_LINE_TOO_LONG, SOURCE_MAX};
    struct line *line = text.length <= SOURCE_MAX ? line_parse(text, &fault) : NULL;

    if (!line && fault.error == ERR_MEMORY)
        raise_error(ERR_MEMORY);
    if (!line) {
        *was_refused = true;
        program_file_refuse(program, text, fault);
        line = line_as_comment(text);
    }
    if (line)
        line->is_secure = source->is_secure;
    return line;
}

static void shift_reference(const struct mention *mention, void *data)
{
    const int32_t *shift = data;

    if (mention->kind == MENTION_LINE_NUMBER && is_line_number(*mention->number + *shift))
        *mention->number = (uint16_t)(*mention->number + *shift);
}

bool line_shift(struct line *line, int32_t shift)
{
    if (!is_line_number(line->number + shift))
        return false;
    line->number = (uint16_t)(line->number + shift);
    if (shift)
        line_mentions(line, shift_reference, &shift);
    return true;
}

static bool has_word(struct text text, struct text word)
{
    for (uint16_t i = 0, matched; i + word.length <= text.length; i++) {
        for (matched = 0;
             matched < word.length && ascii_upper(text.bytes[i + matched]) == word.bytes[matched];)
            matched++;
        if (matched == word.length)
            return true;
    }
    return false;
}

struct name *prog_line_defines(const struct prog_line *source)
{
    const struct text text = prog_line_text(source);
    struct syntax_fault fault;

    if (text.length > SOURCE_MAX || !(has_word(text, TEXT("SUB")) || has_word(text, TEXT("DEF"))))
        return NULL;

    struct line *line = line_parse(text, &fault);
    struct name *name = line ? line_defines(line) : NULL;
    heap_free(line);
    return name;
}
