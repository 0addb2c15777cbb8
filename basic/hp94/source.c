#include "basic/hp94/source.h"

#include "basic/io/files/program_file.h"

struct reading {
    source_sink *sink;
    void *context;
    struct text name;
};

bool is_handheld_name(struct text name)
{
    for (uint16_t i = 0; i < name.length; i++)
        if (!is_upper(ascii_upper(name.bytes[i])) && (i == 0 || !is_digit(name.bytes[i])))
            return false;
    return name.length >= 1 && name.length <= 4;
}

void build_stored_name(struct builder *out, struct text name, unsigned directory)
{
    build_text(out, name);
    if (directory > 0) {
        build_byte(out, '_');
        build_byte(out, (uint8_t)('0' + directory));
    }
}

static void pass_line(void *data, const struct prog_line *line)
{
    const struct reading *reading = data;
    reading->sink(reading->context, prog_line_text(line));
}

static void read_lines(struct program_file *program, void *reading)
{
    program_file_read(program, pass_line, reading);
}

void source_read_startup(source_sink *sink, void *context)
{
    with_startup_program(read_lines, &(struct reading){.sink = sink, .context = context});
}

static void read_file(void *data)
{
    with_program_file(((struct reading *)data)->name, FORM_TEXT, read_lines, data);
}

bool source_read_named(struct text name, source_sink *sink, void *context)
{
    for (unsigned directory = 0; directory < DIRECTORY_COUNT && is_handheld_name(name);
         directory++) {
        uint8_t bytes[STORED_NAME_SIZE];
        struct builder stored = BUILDER(bytes);

        build_stored_name(&stored, name, directory);

        const enum error error =
            error_catch(read_file, &(struct reading){sink, context, built_text(&stored)});
        if (error == ERR_NONE)
            return true;
        if (error != ERR_NO_FILE && error != ERR_FILE_TYPE)
            raise_error(error);
    }
    return false;
}
