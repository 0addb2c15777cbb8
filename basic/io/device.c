#include "basic/io/device.h"

#include "basic/io/addressing.h"
#include "basic/io/console_streams.h"
#include "basic/io/port.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/real.h"

enum {
    SELECTOR_DIGITS = 2 + 2 * ADDRESS_MAX_PARTS
};

static uint8_t digit_pair(const struct decimal *number, int index)
{
    return (uint8_t)((decimal_digit(number, index) - '0') * 10 + decimal_digit(number, index + 1) -
                     '0');
}

/* For selectors with secondary addresses, which may not fit any integer. */
static struct selector parse_digits(double value)
{
    struct decimal number;
    decimal_round_places(&number, value, 0, SELECTOR_DIGITS);
    if (number.point > SELECTOR_DIGITS)
        raise_error(ERR_BAD_SELECTOR);
    int index = -(number.point & 1);
    struct selector selector = {.select_code = digit_pair(&number, index)};
    for (index += 2; index < number.point; index += 2)
        selector.address.parts[selector.address.length++] = digit_pair(&number, index);
    return selector;
}

struct selector selector_parse(double number)
{
    enum {
        FIRST_WITH_ADDRESS = 100,
        FIRST_WITH_SECONDARY = 10000
    };
    const uint16_t whole = (uint16_t)real_to_clamped(number, 0, FIRST_WITH_SECONDARY);
    struct selector selector = {.select_code = whole};
    if (whole == FIRST_WITH_SECONDARY)
        selector = parse_digits(number);
    else if (whole >= FIRST_WITH_ADDRESS)
        selector = (struct selector){whole / 100, {1, {(uint8_t)(whole % 100)}}};
    if (selector.select_code < 1 || selector.select_code > SELECT_CODE_PROCESSOR)
        raise_error(ERR_BAD_SELECTOR);
    return selector;
}

double device_selector(const struct device *device, int index)
{
    const struct bus_address *address = device_address(device, index);
    double selector = device->select_code;
    for (int i = 0; i < address->length; i++)
        selector = selector * 100 + address->parts[i];
    return selector;
}

bool device_is(const struct device *device, enum interface_kind kind)
{
    const struct interface_driver *driver = interface_at(device->select_code);
    return driver && driver->kind == kind;
}

/* ---- A card as a stream ---- */

static bool moves_words(const struct device *device)
{
    return device->stream.words && device_is(device, INTERFACE_GPIO);
}

static void open_driver(struct device *device)
{
    interface_at(device->select_code)
        ->begin(device->select_code, device->direction == INBOUND ? INTERFACE_IN : INTERFACE_OUT,
                device->stream.words);
    device->driver_words = device->stream.words;
}

static void address_and_open(void *data)
{
    struct device *device = data;
    if (device_is(device, INTERFACE_HPIB))
        address_for_data(device, device->direction);
    open_driver(device);
}

static void card_begin(struct stream *stream, enum direction direction)
{
    struct device *device = (struct device *)stream;
    device->direction = direction;
    device->has_spare = false;
    port_acquire(device->select_code, direction);
    const enum error error = error_catch(address_and_open, device);
    if (error != ERR_NONE) {
        port_release(device->select_code);
        raise_error(error);
    }
}

static void card_finish(struct stream *stream)
{
    const struct device *device = (struct device *)stream;
    if (device->direction == OUTBOUND)
        port_drain(device->select_code);
    port_release(device->select_code);
}

/* A W field moves a whole word even on a BYTE path. */
static void follow_width(struct device *device)
{
    if (device->driver_words == device->stream.words || !device_is(device, INTERFACE_GPIO))
        return;
    if (device->direction == OUTBOUND)
        port_drain(device->select_code);
    open_driver(device);
}

static void card_write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    struct device *device = (struct device *)stream;
    if (count == 0)
        return;
    follow_width(device);
    if (device->has_spare) {
        const uint8_t word[] = {device->spare, *bytes++};
        count--;
        device->has_spare = false;
        port_write(device->select_code, word, sizeof word, false);
    }
    if ((count & 1) != 0 && moves_words(device)) {
        device->spare = bytes[--count];
        device->has_spare = true;
    }
    port_write(device->select_code, bytes, count, end);
}

static size_t read_from_words(struct device *device, uint8_t *into, size_t count)
{
    size_t done = 0;
    device->stream.ended = false;
    while (done < count && !device->stream.ended) {
        if (device->has_spare) {
            into[done++] = device->spare;
            device->stream.ended = device->spare_ended;
        } else {
            uint8_t word[2];
            port_read(device->select_code, word, sizeof word, &device->spare_ended);
            into[done++] = word[0];
            device->spare = word[1];
        }
        device->has_spare = !device->has_spare;
    }
    return done;
}

static size_t card_read(struct stream *stream, uint8_t *into, size_t count)
{
    struct device *device = (struct device *)stream;
    follow_width(device);
    if (moves_words(device))
        return read_from_words(device, into, count);
    return port_read(device->select_code, into, count, &stream->ended);
}

static const struct stream_ops card_ops = {
    .class = STREAM_DEVICE,
    .begin = card_begin,
    .finish = card_finish,
    .write = card_write,
    .read = card_read,
};

static const struct stream_ops *ops_for(int select_code)
{
    if (select_code == SELECT_CODE_CRT)
        return &crt_ops;
    if (select_code == SELECT_CODE_KEYBOARD)
        return &keyboard_ops;
    if (select_code == SELECT_CODE_PROCESSOR)
        raise_error(ERR_IO_NOT_ALLOWED);
    if (!interface_at(select_code))
        raise_error(ERR_NO_INTERFACE);
    return &card_ops;
}

void device_init(struct device *device, double selector)
{
    const struct selector parsed = selector_parse(selector);
    device->stream = (struct stream){.ops = ops_for(parsed.select_code)};
    device->select_code = parsed.select_code;
    if (parsed.address.length > 0 && !device_is(device, INTERFACE_HPIB))
        raise_error(ERR_BAD_SELECTOR);
    device->address_count = 1;
    device->address = parsed.address;
}

struct bus_address device_companion(const struct device *device, double selector)
{
    const struct selector parsed = selector_parse(selector);
    if (parsed.select_code != device->select_code || parsed.address.length == 0 ||
        !device_is_addressed(device))
        raise_error(ERR_BAD_SELECTOR);
    return parsed.address;
}

void device_describe(const struct device *device, struct builder *text)
{
    const struct bus_address *address = &device->address;
    build_integer(text, device->select_code);
    for (int i = 0; i < address->length; i++)
        build_padded_integer(text, address->parts[i], 2, '0');
}

int stream_select_code(struct stream *stream)
{
    enum {
        FILE_SELECTOR_REGISTER = 2
    };
    if (device_of(stream))
        return device_of(stream)->select_code;
    int32_t selector =
        stream->ops->class == STREAM_FILE ? stream->ops->status(stream, FILE_SELECTOR_REGISTER) : 0;
    while (selector >= 100)
        selector /= 100;
    return selector;
}
