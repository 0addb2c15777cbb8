#include "basic/io/operands.h"

#include "basic/lang/statement.h"
#include "basic/runtime/real.h"

struct path *path_operand(const struct value *operand)
{
    struct path *path = operand->path->path;
    if (!path)
        raise_error(ERR_PATH_NOT_ASSIGNED);
    path_report_deferred_error(path);
    return path;
}

struct path *transfer_path_operand(const struct value *operand)
{
    struct path *path = path_operand(operand);
    if (path->stream->ops->class == STREAM_BUFFER)
        raise_error(ERR_IO_NOT_ALLOWED);
    return path;
}

struct device *device_operand(const struct value *operand, struct device *scratch)
{
    if (operand->type != TYPE_PATH) {
        device_init(scratch, operand->real);
        return scratch;
    }
    struct device *device = device_of(path_operand(operand)->stream);
    if (!device)
        raise_error(ERR_IO_NOT_ALLOWED);
    return device;
}

int card_operand(const struct value *operand)
{
    struct device scratch;
    const struct device *device = device_operand(operand, &scratch);
    if (device_is_addressed(device))
        raise_error(ERR_BAD_SELECTOR);
    if (!interface_at(device->select_code))
        raise_error(ERR_IO_NOT_ALLOWED);
    return device->select_code;
}

struct text image_operand(const struct value *operand)
{
    return operand->type == TYPE_LINE ? image_at(operand) : operand->string;
}

int32_t whole_within(double number, int32_t low, int32_t high)
{
    const int32_t whole = real_to_clamped(number, low - 1, high + 1);
    if (whole < low || whole > high)
        raise_error(ERR_BAD_VALUE);
    return whole;
}
