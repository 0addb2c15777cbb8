/* OUTPUT and ENTER. */
#include "basic/console/console.h"
#include "basic/io/io_events.h"
#include "basic/io/print_list.h"
#include "basic/io/scanner.h"
#include "basic/io/string_stream.h"
#include "basic/io/transfer.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/real.h"

struct exchange {
    struct path *path;    /* set once the path has been taken */
    struct path own_path; /* for a selector or a string */
    union {
        struct device device;
        struct string_stream string;
    };
    union {
        struct formatter formatter;
        struct scanner scanner;
    };
    enum direction direction;
    bool with_end;
    struct target entered; /* the string that `sink` is filling */
    struct string_sink sink;
};

typedef void exchange_step(struct exchange *exchange, const struct value *operands);

struct step_call {
    exchange_step *step;
    struct exchange *exchange;
    const struct value *operands;
};

static void call_step(void *data)
{
    const struct step_call *call = data;
    call->step(call->exchange, call->operands);
}

/* Only the path's own errors may take its ON END branch, not those of the expressions in the list.
 */
static inline void run_step(exchange_step *step, const struct value *operands)
{
    struct exchange *exchange = statement_state();
    struct path *path = exchange->path;
    if (path->stream->ops->class != STREAM_FILE) {
        step(exchange, operands);
        return;
    }
    const enum error error = error_catch(call_step, &(struct step_call){step, exchange, operands});
    if (error != ERR_NONE)
        io_event_raise(path, error);
}

/* ---- Strings, which are entered in place ---- */

static void open_sink(struct exchange *exchange, const struct target *target)
{
    struct string *string = target->address;
    const uint16_t offset = target->substring == SUBSTRING_NONE ? 0 : (uint16_t)(target->first - 1);
    exchange->entered = *target;
    const uint16_t capacity = target_capacity(target);
    exchange->sink = (struct string_sink){
        .bytes = string->bytes + offset,
        .capacity = capacity,
        .surplus = (size_t)(string->capacity - capacity),
    };
}

static void close_sink(struct exchange *exchange)
{
    struct string_sink *sink = &exchange->sink;
    if (!sink->touched)
        return;
    sink->touched = false;
    if (exchange->entered.substring == SUBSTRING_NONE)
        ((struct string *)exchange->entered.address)->length = (uint16_t)sink->length;
    else
        target_assign_text(&exchange->entered, (struct text){sink->bytes, (uint16_t)sink->length});
}

/* ---- Beginning and end ---- */

static void complete_word(void *path)
{
    path_complete_word(path);
}

static void abandon_exchange(void *state)
{
    struct exchange *exchange = state;
    struct path *path = exchange->path;
    if (path && path->busy) {
        if (exchange->direction == INBOUND)
            scanner_put_back(&exchange->scanner);
        else if (!device_of(path->stream))
            (void)error_catch(complete_word, path);
        path_abandon(path);
    }
    close_sink(exchange);
}

static struct path *path_for(struct exchange *exchange, const struct value *operand)
{
    if (operand->type == TYPE_PATH) {
        struct path *path = path_operand(operand);
        if (path->stream->ops->class == STREAM_FILE) {
            transfers_await(path);
            path_report_deferred_error(path);
        }
        return path;
    }
    if (operand->type == TYPE_TARGET) {
        string_stream_init(&exchange->string, operand->target.address);
        path_init(&exchange->own_path, &exchange->string.stream);
    } else {
        device_init(&exchange->device, operand->real);
        path_init(&exchange->own_path, &exchange->device.stream);
    }
    return &exchange->own_path;
}

static void select_record(struct exchange *exchange, const struct value *operand)
{
    struct stream *stream = exchange->path->stream;
    stream->ops->select_record(stream, real_to_long(operand->real), exchange->direction);
}

static void begin_exchange(const struct value *operands, enum direction direction)
{
    struct exchange *exchange = statement_begin_uncleared(sizeof *exchange, abandon_exchange);
    exchange->path = NULL;
    exchange->with_end = exchange->sink.touched = false;
    struct path *path = path_for(exchange, &operands[0]);
    const struct stream_ops *ops = path->stream->ops;
    if (is_given(&operands[1]) && !ops->select_record)
        raise_error(ops->class == STREAM_FILE ? ERR_FILE_TYPE : ERR_IO_NOT_ALLOWED);
    path_begin(path, direction);
    exchange->path = path;
    exchange->direction = direction;
    if (direction == OUTBOUND)
        formatter_start(&exchange->formatter, path, STYLE_OUTPUT);
    else
        scanner_start(&exchange->scanner, path);
    if (is_given(&operands[1]))
        run_step(select_record, &operands[1]);
}

/* ---- OUTPUT ---- */

static void begin_output(struct value *operands)
{
    begin_exchange(operands, OUTBOUND);
}

static void give_output_image(struct exchange *exchange, const struct value *operands)
{
    const struct text image = image_operand(operands);
    formatter_use_image(&exchange->formatter, image.bytes, image.length);
}

static void output_image(struct value *operands)
{
    run_step(give_output_image, operands);
}

static void give_item(struct exchange *exchange, const struct value *operands)
{
    format_list_item(&exchange->formatter, operands);
}

static void output_item(struct value *operands)
{
    run_step(give_item, operands);
}

/* This comes before the last item is sent. */
static void output_last_item(struct value *operands)
{
    struct exchange *exchange = statement_state();
    exchange->with_end = true;
    path_hold_back(exchange->path);
    if (is_given(operands))
        output_item(operands);
}

static void finish_output(struct exchange *exchange, const struct value *operands)
{
    (void)operands;
    formatter_finish(&exchange->formatter, exchange->with_end);
    path_finish(exchange->path);
}

static void end_output(struct value *operands)
{
    run_step(finish_output, operands);
    statement_end_clean();
}

/* ---- ENTER ---- */

static void begin_enter(struct value *operands)
{
    begin_exchange(operands, INBOUND);
}

static void give_enter_image(struct exchange *exchange, const struct value *operands)
{
    const struct text image = image_operand(operands);
    scanner_use_image(&exchange->scanner, image.bytes, image.length);
}

static void enter_image(struct value *operands)
{
    run_step(give_enter_image, operands);
}

static void enter_target(struct exchange *exchange, const struct target *target)
{
    struct scanner *scanner = &exchange->scanner;
    if (target->type == TYPE_INTEGER) {
        scanner_integer(scanner, target->address);
    } else if (target->type == TYPE_REAL) {
        scanner_real(scanner, target->address);
    } else if (target->type == TYPE_COMPLEX) {
        struct complex *number = target->address;
        scanner_real(scanner, &number->re);
        scanner_item_done(scanner);
        scanner_real(scanner, &number->im);
    } else {
        open_sink(exchange, target);
        scanner_string(scanner, &exchange->sink);
        close_sink(exchange);
    }
    scanner_item_done(scanner);
}

static void fill_item(struct exchange *exchange, const struct value *operands)
{
    if (operands->type != TYPE_TARGET && operands->type != TYPE_ARRAY)
        raise_error(ERR_ITEM_TYPE);
    if (operands->type == TYPE_TARGET) {
        enter_target(exchange, &operands->target);
        return;
    }
    const struct array *array = operands->array;
    if (array->type != TYPE_STRING && !exchange->scanner.has_image &&
        unformatted_takes_arrays(exchange->path)) {
        path_read_exactly(exchange->path, array->data, array->count * array->element_size);
        return;
    }
    for (uint32_t index = 0; index < array->count && !exchange->scanner.stopped; index++) {
        const struct target element = array_element(array, index);
        enter_target(exchange, &element);
        console_check_break();
    }
}

static void enter_item(struct value *operands)
{
    run_step(fill_item, operands);
}

static void finish_enter(struct exchange *exchange, const struct value *operands)
{
    (void)operands;
    scanner_finish(&exchange->scanner);
    path_finish(exchange->path);
}

static void end_enter(struct value *operands)
{
    run_step(finish_enter, operands);
    statement_end_clean();
}

static void refuse_punctuation(struct value *operands)
{
    (void)operands;
    raise_error(ERR_ENTER_PUNCTUATION);
}

#define RESOURCE "<%path[,%real]|%string_variable^_|%real^_>@0"
#define OUTPUT_ITEMS(trailing)                                                                     \
    "[;<END@3|" LIST_ITEMS "<" LIST_SEPARATOR "END@3|^0 END@3|" trailing "@2>>]"
#define ENTER_ITEMS "%destination@2{<,|;>%destination@2}"

static const struct keyword keywords[] = {
    {"OUTPUT " RESOURCE "< " USING_IMAGE
     "@1" OUTPUT_ITEMS("^0") "|" OUTPUT_ITEMS("[" LIST_SEPARATOR "]") ">",
     .action = end_output, .flags = ASSIGNS_STRING,
     STEPS(begin_output, output_image, output_item, output_last_item)},
    {"ENTER " RESOURCE "< " USING_IMAGE "@1[;" ENTER_ITEMS "]|[;" ENTER_ITEMS "[<,|;>@3]]>",
     .action = end_enter, STEPS(begin_enter, enter_image, enter_item, refuse_punctuation)},
};

const struct module output_enter_module = {KEYWORDS(keywords)};
