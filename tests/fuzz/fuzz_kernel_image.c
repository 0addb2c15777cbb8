/* Any bytes as an image, for OUTPUT and for ENTER. The first line is the image, and the rest is
 * the data that is entered. Every outcome is allowed but a crash. */
#include <string.h>

#include "basic/io/formatter.h"
#include "basic/io/scanner.h"
#include "basic/io/string_stream.h"

enum {
    CAPACITY = 2000,
    MAX_FIELDS = 100000,
};

struct trial {
    struct text image;
    struct string_stream stream;
    struct path path;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Nested groups can repeat a field that moves nothing for longer than a fuzzer waits. */
static void count_fields(void *data)
{
    const struct trial *trial = data;
    struct image image;
    struct field field = {0};
    image_start(&image, trial->image.bytes, trial->image.length);
    for (int count = 0; field.kind != FIELD_IMAGE_END; count++) {
        if (count == MAX_FIELDS)
            raise_error(ERR_ABANDONED);
        image_next(&image, &field);
    }
}

static void output(void *data)
{
    static const double numbers[] = {0, -0.004, 12.5, 99999.96, -1.25e300, 3e-300};
    struct trial *trial = data;
    struct formatter formatter;
    path_begin(&trial->path, OUTBOUND);
    formatter_start(&formatter, &trial->path, STYLE_OUTPUT);
    formatter_use_image(&formatter, trial->image.bytes, trial->image.length);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (formatter.field.kind == FIELD_STRING)
            formatter_string(&formatter, "text", 4, SEPARATOR_COMMA);
        else
            formatter_real(&formatter, numbers[i], SEPARATOR_COMMA);
    }
    formatter_finish(&formatter, false);
}

static void enter(void *data)
{
    struct trial *trial = data;
    struct scanner scanner;
    path_begin(&trial->path, INBOUND);
    scanner_start(&scanner, &trial->path);
    scanner_use_image(&scanner, trial->image.bytes, trial->image.length);
    for (int i = 0; i < 6; i++) {
        uint8_t bytes[8];
        double number;
        if (scanner.field.kind == FIELD_STRING || (scanner.field.kind == FIELD_COMPACT && i % 2))
            scanner_string(&scanner,
                           &(struct string_sink){.bytes = bytes, .capacity = sizeof bytes});
        else
            scanner_real(&scanner, &number);
        scanner_item_done(&scanner);
    }
    scanner_finish(&scanner);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint16_t storage[(sizeof(struct string) + CAPACITY) / 2];
    if (size == 0 || size > CAPACITY)
        return 0;
    const uint8_t *line_end = memchr(data, '\n', size);
    struct trial trial = {.image = {data, (uint16_t)(line_end ? (size_t)(line_end - data) : size)}};
    if (error_catch(count_fields, &trial) == ERR_ABANDONED)
        return 0;

    struct string *string = (struct string *)storage;
    string->capacity = CAPACITY;
    string->length = (uint16_t)(size - trial.image.length);
    memcpy(string->bytes, data + trial.image.length, string->length);
    string_stream_init(&trial.stream, string);

    path_init(&trial.path, &trial.stream.stream);
    (void)error_catch(enter, &trial);
    path_init(&trial.path, &trial.stream.stream);
    (void)error_catch(output, &trial);
    return 0;
}
