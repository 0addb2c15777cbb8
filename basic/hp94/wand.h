/* The bar-code wand, and the handlers HNBC, HNSP and HNWN as far as they concern it.
 *
 * Like HP's Smart Wand, it ends each code with CR LF. It has power only while a port is open with
 * such a handler, and at other times a scan is lost.
 */
#pragma once

#include "basic/runtime/text.h"

enum {
    WAND_NOTHING = -1,
    WAND_PAUSE = -2 /* after each scan */
};

struct wand_options {
    _Alignas(2) bool is_on;
    bool beeps;
    bool is_smart; /* HNWN is in use */
    bool passes_escapes;
};

/* Also forgets what has not been read. */
void wand_configure(struct wand_options options);
void wand_scan(struct text code);
/* Scans the next line of standard input; false if there is none. */
bool wand_scan_host_line(void);
int wand_take(void);
/* Passes the pause, if the scan has been read to its end. */
void wand_skip_pause(void);
