/* A string variable as the destination of OUTPUT or the source of ENTER. */
#pragma once

#include "basic/io/stream.h"
#include "basic/lang/value.h"

struct string_stream {
    struct stream stream;
    struct string *string;
    uint16_t position;
    uint16_t limit; /* when reading, the length that the string had at the start */
};

void string_stream_init(struct string_stream *stream, struct string *string);
