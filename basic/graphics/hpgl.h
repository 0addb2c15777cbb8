/* HP-GL: a plotter on an interface or in a file, and the answers of a plotter or a tablet.
 *
 * Commands go out in the same words and lines as from HP's BASIC.
 */
#pragma once

#include "basic/graphics/plotter.h"
#include "basic/io/path.h"
#include "basic/lang/value.h"

enum {
    HPGL_UNITS_PER_MM = 40
};

extern const struct plotter hpgl_plotter;

/* Both return the hard limits. Close a plotter before opening the next. */
struct box hpgl_open_device(const struct value *selector);
struct box hpgl_open_file(const struct value *specifier, struct box limits,
                          const struct value *attributes);
void hpgl_close(void);

/* A file is written a buffer at a time. Returns the error, if any, of writing what is left. */
enum error hpgl_flush(void);

void hpgl_describe(struct builder *answer);
bool hpgl_is_at(double selector);

/* A line of commands. */
void hpgl_send(struct text commands);

/* Sends a command and reads the numbers of its answer; those that are missing are 0. */
void hpgl_ask(struct path *device, const char *command, int32_t *numbers, size_t count);
/* The same for P1 and P2. Error 704 unless they span an area. */
struct box hpgl_ask_limits(struct path *device, const char *command);
