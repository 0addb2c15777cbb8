/* Devices: what a device selector names, as a stream.
 *
 * A selector is a select code, followed on HP-IB by two digits of primary address and up to six
 * secondary addresses: 7, 722, 72205. Select codes 1 and 2 are the CRT and the keyboard.
 */
#pragma once

#include "basic/drivers/interface.h"
#include "basic/io/stream.h"
#include "basic/runtime/text.h"

enum {
    SELECT_CODE_CRT = 1,
    SELECT_CODE_KEYBOARD = 2,
    SELECT_CODE_PROCESSOR = 32, /* registers only */
    SELECTOR_PRINTER = 701,
    ADDRESS_MAX_PARTS = 7,
};

/* A primary address and its secondaries. No parts: the select code alone. */
struct bus_address {
    _Alignas(2) uint8_t length;
    uint8_t parts[ADDRESS_MAX_PARTS];
};

struct selector {
    int select_code;
    struct bus_address address;
};

struct device {
    struct stream stream;
    int select_code;
    enum direction direction;
    bool driver_words; /* the width that the driver was last told */
    bool has_spare;    /* half of a word that a 16-bit interface moves whole */
    bool spare_ended;
    uint8_t spare;
    int address_count; /* at least one */
    struct bus_address address;
    const struct bus_address *others; /* the rest of a group of listeners */
};

/* Error 150 if the number is no selector. Whether a card is there is not checked. */
struct selector selector_parse(double number);

/* Error 163 if there is no card. */
void device_init(struct device *device, double selector);
/* The address of one more listener: error 150 unless all have addresses on one bus. */
struct bus_address device_companion(const struct device *device, double selector);

static inline const struct bus_address *device_address(const struct device *device, int index)
{
    return index == 0 ? &device->address : &device->others[index - 1];
}

double device_selector(const struct device *device, int index);
/* The digits of the first selector. */
void device_describe(const struct device *device, struct builder *text);

static inline bool device_is_addressed(const struct device *device)
{
    return device->address.length > 0;
}

/* NULL if the stream is of another class. */
static inline struct device *device_of(struct stream *stream)
{
    return stream->ops->class == STREAM_DEVICE ? (struct device *)stream : NULL;
}

/* False for the CRT and the keyboard, whatever the kind. */
bool device_is(const struct device *device, enum interface_kind kind);

/* The interface through which a stream's bytes go: a file's is that of its drive. 0 for none. */
int stream_select_code(struct stream *stream);
