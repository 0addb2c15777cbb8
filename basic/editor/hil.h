/* The keywords for HP-HIL devices. No model has any but its keyboard, whose keys the controller
 * reports, so ON HIL EXT and ON CDIAL never have an event to serve. */
#pragma once

/* Error 523 on a machine without an HP-HIL interface. */
void hil_require_interface(void);
