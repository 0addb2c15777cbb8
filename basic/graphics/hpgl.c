#include "basic/graphics/hpgl.h"

#include "basic/io/printer.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/real.h"

enum {
    BUFFER_SIZE = 1024,
    LONGEST_LINE = 64,
    ANSWER_SIZE = 64
};

#define SHORTEST_PATTERN 0.0001

static struct printer destination;
static struct box hard_limits;
static struct point pen_place;
static bool is_place_known;

static uint8_t buffer[BUFFER_SIZE];
static struct builder waiting = {.bytes = buffer, .capacity = sizeof buffer};

static bool is_file(void)
{
    return destination.path.stream->ops->class == STREAM_FILE;
}

static void send_waiting(void *unused)
{
    (void)unused;
    const uint16_t length = waiting.length;
    waiting.length = 0;
    if (length > 0)
        printer_bytes(&destination.path, buffer, length);
}

enum error hpgl_flush(void)
{
    return error_catch(send_waiting, NULL);
}

static void put(const char *text)
{
    build_string(&waiting, text);
}

static void end_line(const char *text)
{
    put(text);
    put("\r\n");
    if (!is_file() || waiting.length > BUFFER_SIZE - LONGEST_LINE)
        send_waiting(NULL);
}

static void put_point(const char *before, struct point point)
{
    put(before);
    build_integer(&waiting, point.x);
    put(",");
    build_integer(&waiting, point.y);
}

void hpgl_send(struct text commands)
{
    if (commands.length > BUFFER_SIZE - 2 - waiting.length) {
        send_waiting(NULL);
        printer_bytes(&destination.path, commands.bytes, commands.length);
    } else {
        build_text(&waiting, commands);
    }
    end_line("");
}

/* ---- The plotter ---- */

static void travel(const char *command, struct point to)
{
    pen_place = to;
    is_place_known = true;
    put_point(command, to);
}

static void move(const struct point *to)
{
    travel("PU;PA", *to);
    end_line(";");
}

static void line(const struct point *from, const struct point *to)
{
    if (!is_place_known || !same_point(*from, pen_place)) {
        travel("PU;PA", *from);
        put(";");
    }
    travel("PD;PA", *to);
    end_line(";");
}

static void lift(void)
{
    end_line("PU;");
}

static void clear(void)
{
    end_line("AF;");
}

static void select_pen(int16_t pen)
{
    put("SP");
    build_integer(&waiting, pen);
    end_line(";");
}

/* HP-GL wants a pattern's length as a percentage of the diagonal. */
static void select_style(struct line_style style)
{
    put("LT");
    if (style.type >= LINE_FIRST_DASHED && style.type <= LINE_LAST_DASHED) {
        const double width = hard_limits.right - hard_limits.left;
        const double height = hard_limits.top - hard_limits.bottom;
        const double length =
            style.repeat * (width < height ? width : height) / maths_hypot(width, height);
        char digits[DECIMAL_FORMAT_SIZE];
        const size_t count =
            decimal_format(digits, length < SHORTEST_PATTERN ? SHORTEST_PATTERN : length);
        build_integer(&waiting, (int32_t)style.type - LINE_FIRST_DASHED + 1);
        put(", ");
        build_text(&waiting, (struct text){(const uint8_t *)digits, (uint16_t)count});
    }
    end_line(";");
}

const struct plotter hpgl_plotter = {
    .line = line,
    .select_pen = select_pen,
    .select_style = select_style,
    .clear = clear,
    .move = move,
    .lift = lift,
};

/* ---- Answers ---- */

void hpgl_ask(struct path *device, const char *command, int32_t *numbers, size_t count)
{
    char answer[ANSWER_SIZE];
    printer_line(device, command, strlen(command));
    const size_t length = printer_read_line(device, answer, sizeof answer);
    for (size_t i = 0, at = 0; i < count; i++) {
        struct decimal_scan scan;
        numbers[i] = 0;
        if (at < length && decimal_scan(answer + at, length - at, &scan) == DECIMAL_OK) {
            numbers[i] = real_to_integer(scan.value);
            at += scan.length + 1;
        }
    }
}

struct box hpgl_ask_limits(struct path *device, const char *command)
{
    int32_t corners[4];
    hpgl_ask(device, command, corners, COUNT_OF(corners));
    if (corners[0] >= corners[2] || corners[1] >= corners[3])
        raise_error(ERR_BAD_LIMITS);
    return (struct box){corners[0], corners[2], corners[1], corners[3]};
}

/* ---- Opening and closing ---- */

void hpgl_close(void)
{
    const enum error error = hpgl_flush();
    const enum error closing_error = printer_close(&destination);
    if (error != ERR_NONE || closing_error != ERR_NONE)
        raise_error(error != ERR_NONE ? error : closing_error);
}

static void start(const struct value *where, const struct value *attributes, struct box limits)
{
    (void)printer_select(&destination, where, attributes);
    hard_limits = limits;
    is_place_known = false;
}

struct box hpgl_open_device(const struct value *selector)
{
    const struct box limits = hpgl_ask_limits(printer_at(selector->real), ";IM36;OP");
    start(selector, &(struct value){.type = TYPE_NONE}, limits);
    return limits;
}

struct box hpgl_open_file(const struct value *specifier, struct box limits,
                          const struct value *attributes)
{
    start(specifier, attributes, limits);
    put_point(";IM36;IP", (struct point){limits.left, limits.bottom});
    put_point(",", (struct point){limits.right, limits.top});
    end_line(";");
    return limits;
}

void hpgl_describe(struct builder *answer)
{
    printer_describe(&destination, answer);
}

bool hpgl_is_at(double selector)
{
    return !is_file() && device_selector(&destination.device, 0) == maths_round(selector);
}
