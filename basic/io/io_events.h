/* The event-initiated branches of I/O: ON END, TIMEOUT, INTR, EOR and EOT. */
#pragma once

#include "basic/io/path.h"

/* The limit that ON TIMEOUT has set, in milliseconds, or 0. */
uint32_t io_event_timeout(int select_code);
/* Takes the ON TIMEOUT branch, or raises error 168 where it cannot be taken. */
_Noreturn void io_event_raise_timeout(int select_code);
/* Raises an error that came from using a path, unless ON END or ON TIMEOUT takes it. */
_Noreturn void io_event_raise(const struct path *path, enum error error);

void io_event_interrupt(int select_code);
void io_event_record_ended(const struct path *path);
void io_event_transfer_ended(const struct path *path);

/* The path is being closed. */
void io_events_forget(const struct path *path);
