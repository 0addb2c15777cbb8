/* The text of programs, and the names of files on the default volume. */
#pragma once

#include "basic/runtime/text.h"

enum {
    DIRECTORY_COUNT = 5,
    STORED_NAME_SIZE = 6
};

/* A letter and up to three more letters or digits. */
bool is_handheld_name(struct text name);
/* The name on the volume: NAME in directory 0, and NAME_1 to NAME_4 in the others. */
void build_stored_name(struct builder *out, struct text name, unsigned directory);

typedef void source_sink(void *context, struct text line);

void source_read_startup(source_sink *sink, void *context);
/* False if no directory has the program. */
bool source_read_named(struct text name, source_sink *sink, void *context);
