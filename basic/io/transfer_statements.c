/* TRANSFER, ABORTIO and WAIT FOR. */
#include "basic/io/buffer.h"
#include "basic/io/operands.h"
#include "basic/lang/module.h"
#include "basic/lang/tree.h"
#include "basic/runtime/real.h"

/* Each option is its tag and one operand. */
enum option {
    OPTION_COUNT = 1,
    OPTION_DELIM = 2,
    OPTION_END = 3,
    OPTION_RECORD_COUNT = 4,
    OPTION_RECORD_DELIM = 5,
    OPTION_RECORD_END = 6,
    OPTION_RECORDS = 7,
    OPTION_CONT = 8,
    OPTION_WAIT = 9,
};

struct request {
    struct transfer_options options;
    bool has_records; /* there is an EOR clause */
    bool waits;
};

static uint32_t count_operand(const struct value *operand)
{
    const int32_t count = real_to_long(operand->real);
    if (count < 1)
        raise_error(ERR_BAD_VALUE);
    return (uint32_t)count;
}

static int delimiter_operand(const struct value *operand)
{
    if (operand->string.length > 1)
        raise_error(ERR_STRING_OVERFLOW);
    return operand->string.length == 0 ? NO_DELIMITER : operand->string.bytes[0];
}

static void take_option(struct request *request, enum option option, const struct value *operand)
{
    struct transfer_options *options = &request->options;
    const bool is_of_record = option >= OPTION_RECORD_COUNT && option <= OPTION_RECORD_END;
    struct transfer_limit *limit = is_of_record ? &options->record : &options->whole;
    request->has_records |= is_of_record;
    switch (option) {
    case OPTION_COUNT:
    case OPTION_RECORD_COUNT:
        limit->count = count_operand(operand);
        break;
    case OPTION_DELIM:
    case OPTION_RECORD_DELIM:
        limit->delimiter = delimiter_operand(operand);
        break;
    case OPTION_END:
    case OPTION_RECORD_END:
        limit->end = true;
        break;
    case OPTION_RECORDS:
        options->records = count_operand(operand);
        break;
    case OPTION_CONT:
        options->continuous = true;
        break;
    case OPTION_WAIT:
        request->waits = true;
        break;
    }
}

static void check_request(const struct request *request, const struct path *path,
                          const struct buffer *buffer, enum direction direction)
{
    const struct transfer_options *options = &request->options;
    const bool has_delimiter =
        options->whole.delimiter != NO_DELIMITER || options->record.delimiter != NO_DELIMITER;
    const bool words = path->attributes.words;
    if ((has_delimiter && (direction == OUTBOUND || words)) ||
        (options->records > 0 && !request->has_records))
        raise_error(ERR_TRANSFER_OPTIONS);

    const uint32_t counts = options->whole.count | options->record.count | buffer->size |
                            buffer->fill.offset | buffer->empty.offset;
    if (words && counts % 2 != 0)
        raise_error(ERR_BAD_VALUE);
}

static bool is_buffer(const struct path *path)
{
    return path->stream->ops->class == STREAM_BUFFER;
}

static void transfer(struct value *operands)
{
    struct path *source = path_operand(&operands[0]);
    struct path *destination = path_operand(&operands[1]);
    if (is_buffer(source) == is_buffer(destination))
        raise_error(ERR_TRANSFER_ENDS);
    if (source->busy || destination->busy)
        raise_error(ERR_NESTED_IO);

    const enum direction direction = is_buffer(destination) ? INBOUND : OUTBOUND;
    struct path *path = direction == INBOUND ? source : destination;
    struct buffer *buffer = (struct buffer *)(direction == INBOUND ? destination : source)->stream;
    const struct device *device = device_of(path->stream);
    if (path->stream->ops->layout == LAYOUT_ITEMS)
        raise_error(ERR_BDAT_NEEDED);
    if (device && !interface_at(device->select_code))
        raise_error(ERR_IO_NOT_ALLOWED);

    struct request request = {
        .options = {.whole.delimiter = NO_DELIMITER, .record.delimiter = NO_DELIMITER},
    };
    for (const struct value *option = &operands[2]; is_given(option); option += 2)
        take_option(&request, (enum option)option->integer, option + 1);
    check_request(&request, path, buffer, direction);

    transfer_start(path, buffer, direction, &request.options);
    if (request.waits) {
        transfer_await(&buffer->transfers[direction]);
        path_report_deferred_error(path);
    }
}

static void abort_io(struct value *operands)
{
    transfers_abort(transfer_path_operand(operands));
}

static void wait_for_record_end(struct value *operands)
{
    struct path *path = transfer_path_operand(operands);
    transfers_await_record(path);
    path_report_deferred_error(path);
}

static void wait_for_transfer_end(struct value *operands)
{
    struct path *path = transfer_path_operand(operands);
    transfers_await(path);
    path_report_deferred_error(path);
}

/* What ends the transfer comes first, then EOR, then CONT and WAIT. */
static enum error check_order(const struct node *statement)
{
    static const uint8_t places[] = {
        [OPTION_RECORD_COUNT] = 1, [OPTION_RECORD_DELIM] = 1, [OPTION_RECORD_END] = 1,
        [OPTION_CONT] = 2,         [OPTION_WAIT] = 2,
    };
    uint8_t reached = 0;
    for (const struct node *node = statement->first; node; node = node->next) {
        if (node->kind != TOKEN_CONSTANT)
            continue;
        if (places[node->detail] < reached)
            return ERR_SYNTAX;
        reached = places[node->detail];
    }
    return ERR_NONE;
}

#define RECORD_OPTION "<COUNT ^4%real|DELIM ^5%string|END^6^_>"
#define OPTION                                                                                     \
    "<COUNT ^1%real|DELIM ^2%string|END^3^_|EOR (" RECORD_OPTION "{," RECORD_OPTION "})|"          \
    "RECORDS ^7%real|CONT^8^_|WAIT^9^_>"

static const struct keyword keywords[] = {
    {"TRANSFER %path TO %path[;" OPTION "{," OPTION "}]", .action = transfer, .check = check_order},
    {"ABORTIO %path", .action = abort_io},
    {"WAIT FOR EOR %path", .action = wait_for_record_end},
    {"WAIT FOR EOT %path", .action = wait_for_transfer_end},
};

const struct module transfer_module = {KEYWORDS(keywords)};
