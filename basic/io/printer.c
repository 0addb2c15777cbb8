/* The system printer and the PRINTALL device, and the statements PRINT and DISP. */
#include "basic/io/printer.h"
#include "basic/io/files/file_stream.h"

#include "basic/console/screen.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/hostcard.h"
#include "basic/io/attribute_list.h"
#include "basic/io/console_streams.h"
#include "basic/io/files/specifier.h"
#include "basic/io/layout.h"
#include "basic/io/print_list.h"
#include "basic/io/scanner.h"
#include "basic/lang/module.h"

enum {
    PRINTER_WIDTH = 80,
};

static struct printer system_printer, printall_printer;
static struct path printout; /* the echo of the CRT as system printer */
static struct path display_line;

static uint16_t default_width(const struct stream *stream)
{
    if (stream->ops->class == STREAM_FILE)
        return WIDTH_UNLIMITED;
    return stream->ops == &crt_ops ? (uint16_t)screen_width() : PRINTER_WIDTH;
}

static void open_path(struct path *path, struct stream *stream)
{
    path_init(path, stream);
    path->attributes.formatted = true;
    path->attributes.width = default_width(stream);
}

static void open_device(struct device *device, double selector)
{
    device_init(device, selector);
    if (device->select_code == SELECT_CODE_KEYBOARD)
        raise_error(ERR_IO_NOT_ALLOWED);
}

struct path *printer_system(void)
{
    return &system_printer.path;
}

struct path *printer_at(double selector)
{
    static struct device device;
    static struct path path;
    if (path.busy)
        raise_error(ERR_NESTED_IO);
    open_device(&device, selector);
    open_path(&path, &device.stream);
    return &path;
}

/* ---- Text from other statements ---- */

struct job {
    enum {
        JOB_LINE,
        JOB_BYTES,
        JOB_READ
    } kind;
    struct path *path;
    const void *bytes;
    size_t length;
    struct string_sink *answer;
};

static void do_job(void *data)
{
    const struct job *job = data;
    if (job->kind == JOB_READ) {
        struct scanner scanner;
        scanner_start(&scanner, job->path);
        scanner_string(&scanner, job->answer);
        scanner_finish(&scanner);
    } else if (job->kind == JOB_BYTES) {
        layout_verbatim(job->path, job->bytes, job->length);
        job->path->column = 0;
    } else {
        layout_text(job->path, job->bytes, job->length);
        layout_end_line(job->path);
    }
    path_finish(job->path);
}

static void run_job(struct job job)
{
    path_begin(job.path, job.kind == JOB_READ ? INBOUND : OUTBOUND);
    const enum error error = error_catch(do_job, &job);
    if (error != ERR_NONE) {
        path_abandon(job.path);
        raise_error(error);
    }
}

void printer_line(struct path *printer, const void *text, size_t length)
{
    run_job((struct job){JOB_LINE, printer, text, length, NULL});
}

void printer_bytes(struct path *printer, const void *bytes, size_t count)
{
    run_job((struct job){JOB_BYTES, printer, bytes, count, NULL});
}

size_t printer_read_line(struct path *printer, char *into, size_t capacity)
{
    struct string_sink answer = {.capacity = capacity};
    answer.bytes = (uint8_t *)into;
    run_job((struct job){JOB_READ, printer, NULL, 0, &answer});
    return answer.length;
}

static void log_line(void *data)
{
    const struct text *line = data;
    printer_line(&printall_printer.path, line->bytes, line->length);
}

/* Error messages are logged too, so a failure here can only lose the line. */
static void copy_to_printall(const char *text, size_t length)
{
    (void)error_catch(log_line, &(struct text){(const uint8_t *)text, (uint16_t)length});
}

/* ---- PRINTER IS and PRINTALL IS ---- */

static void end_file(void *path)
{
    path_begin(path, OUTBOUND);
    path_send_end(path);
    path_finish(path);
}

enum error printer_close(struct printer *printer)
{
    struct path *path = &printer->path;
    if (!path->stream || path->stream->ops->class != STREAM_FILE)
        return ERR_NONE;
    const enum error error = error_catch(end_file, path);
    path_abandon(path);
    path->stream->ops->close(path->stream);
    path->stream = NULL;
    return error;
}

static struct stream *open_file(struct text specifier, bool append)
{
    struct stream *file = file_stream_open((const char *)specifier.bytes, specifier.length, append);
    if (file->ops->layout == LAYOUT_ITEMS) {
        file->ops->close(file);
        raise_error(ERR_FILE_TYPE);
    }
    return file;
}

enum error printer_select(struct printer *printer, const struct value *destination,
                          const struct value *list)
{
    if (printer->path.busy)
        raise_error(ERR_NESTED_IO);
    struct attributes wanted = {.formatted = true, .eol = LINE_END_DEFAULT};
    attributes_apply(&wanted, list);

    struct device device;
    struct stream *stream = &printer->device.stream;
    if (destination->type == TYPE_STRING)
        stream = open_file(destination->string, attribute_find(list, ATTRIBUTE_APPEND) != NULL);
    else
        open_device(&device, destination->real);

    const enum error closing_error = printer_close(printer);
    if (destination->type == TYPE_STRING) {
        struct builder name = BUILDER(printer->name);
        specifier_describe(destination->string, &name);
        printer->name_length = name.length;
    } else {
        printer->device = device;
    }
    open_path(&printer->path, stream);
    printer->path.attributes.eol = wanted.eol;
    if (attribute_find(list, ATTRIBUTE_WIDTH))
        printer->path.attributes.width = wanted.width;
    return closing_error;
}

static enum error select_system_printer(const struct value *operands)
{
    struct path *path = &system_printer.path;
    const enum error closing_error = printer_select(&system_printer, &operands[0], &operands[1]);
    if (path->stream->ops == &crt_ops && hostcard_present()) {
        open_path(&printout, &printout_stream);
        printout.attributes.eol = path->attributes.eol;
        if (attribute_find(&operands[1], ATTRIBUTE_WIDTH))
            printout.attributes.width = path->attributes.width;
        path->echo = &printout;
    }
    return closing_error;
}

static void printer_is(struct value *operands)
{
    const enum error error = select_system_printer(operands);
    if (error != ERR_NONE)
        raise_error(error);
}

static void printall_is(struct value *operands)
{
    (void)printer_select(&printall_printer, &operands[0], &operands[1]);
}

void printer_describe(const struct printer *printer, struct builder *answer)
{
    if (printer->path.stream->ops->class == STREAM_FILE)
        build_text(answer, (struct text){printer->name, printer->name_length});
    else
        device_describe(&printer->device, answer);
}

static bool describe(struct text topic, struct builder *answer)
{
    const struct printer *printer = text_is(topic, "PRINTER IS")    ? &system_printer
                                    : text_is(topic, "PRINTALL IS") ? &printall_printer
                                                                    : NULL;
    if (printer)
        printer_describe(printer, answer);
    return printer != NULL;
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A) {
        struct value crt[] = {{.type = TYPE_REAL, .real = SELECT_CODE_CRT}, {.type = TYPE_NONE}};
        (void)select_system_printer(crt);
        printall_is(crt);
        printall_connect(copy_to_printall);
        path_init(&display_line, &display_line_stream);
    } else if (reason == RESET_KEY) {
        system_printer.path.column = 0;
    }
}

/* ---- PRINT and DISP ---- */

static void begin_print(struct value *operands)
{
    (void)operands;
    print_list_begin(&system_printer.path);
}

static void begin_display(struct value *operands)
{
    (void)operands;
    print_list_begin(&display_line);
    display_line.column = disp_column() - 1;
}

static void crt(struct value *operands)
{
    set_integer(operands, SELECT_CODE_CRT);
}

static void keyboard(struct value *operands)
{
    set_integer(operands, SELECT_CODE_KEYBOARD);
}

static void external_printer(struct value *operands)
{
    set_integer(operands, SELECTOR_PRINTER);
}

#define PRINTER_ATTRIBUTES "[;" PRINTER_ATTRIBUTE "{," PRINTER_ATTRIBUTE "}]"

static const struct keyword keywords[] = {
    {"PRINT " PRINT_LIST, .action = print_list_end, PRINT_LIST_STEPS(begin_print)},
    {"DISP " PRINT_LIST, .action = print_list_end, PRINT_LIST_STEPS(begin_display)},
    {"PRINTER IS <%string|%real>" PRINTER_ATTRIBUTES, .action = printer_is},
    {"PRINTALL IS %real" PRINTER_ATTRIBUTES, .action = printall_is},
    {"CRT", .action = crt, .result = TYPE_INTEGER},
    {"KBD", .action = keyboard, .result = TYPE_INTEGER},
    {"PRT", .action = external_printer, .result = TYPE_INTEGER},
};

const struct module printer_module = {KEYWORDS(keywords), .reset = reset, .describe = describe};
