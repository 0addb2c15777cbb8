/* The screen and the keyboard as streams. */
#pragma once

#include "basic/io/stream.h"

/* Select code 1. Reading gives each line from the print position on, then LF with EOI. */
extern const struct stream_ops crt_ops;
/* Select code 2. Writing types; reading waits for a line and adds CR LF, unless CONTINUE ended it.
 */
extern const struct stream_ops keyboard_ops;

/* Write only: the DISP line, and the host's standard output. */
extern struct stream display_line_stream;
extern struct stream printout_stream;
