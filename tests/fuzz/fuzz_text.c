/* Any bytes as a program's text, as standard input, and as a file in a host folder. */
#include <stdlib.h>
#include <string.h>

#include "disks/host_file.h"
#include "disks/text/program.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_as_program(const uint8_t *data, size_t size, enum text_encoding encoding)
{
    struct text text;
    struct problem problem;

    if (!text_decode(&text, "input", data, size, encoding, &problem) ||
        !program_tidy(&text, "input", &problem))
        return;
    for (const struct text_line *line = text.lines; text.count && line < text.lines + text.count;
         line++) {
        const size_t column = program_source_column(line, line->length / 2);

        if (line->length == 0 || line->length > TEXT_LINE_LIMIT || line->number == 0 ||
            column > strlen(line->original) + 1)
            abort();
    }
    text_free(&text);
}

static void read_as_stream(const uint8_t *data, size_t size)
{
    struct text_reader reader = {fmemopen((void *)data, size, "r"), "input"};
    struct bytes line = {0};

    while (text_read_line(&reader, &line))
        continue;
    bytes_free(&line);
    fclose(reader.file);
}

static void read_as_host_file(const uint8_t *data, size_t size)
{
    const struct bytes contents = {(uint8_t *)data, size, size};
    struct lif_file file;
    struct problem notice;
    struct problem problem;

    if (!host_file_decode(&file, "input", &contents, TEXT_DETECT, &notice, &problem))
        return;
    if (file.data.size != (size_t)file.entry.blocks * BLOCK_BYTES)
        abort();
    lif_file_free(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    read_as_program(data, size, (enum text_encoding)(size % (TEXT_WINDOWS_1252 + 1)));
    read_as_stream(data, size);
    read_as_host_file(data, size);
    return 0;
}
