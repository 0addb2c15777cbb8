/* The run's side of events: taking the branches that event.h lets keywords define. */
#pragma once

#include "basic/lang/event.h"
#include "basic/lang/frame.h"

/* ON ERROR is defined and hidden like any other event, with index 0. */
extern const struct event_source error_source;

/* Forgets logged events and DISABLE. */
void events_reset(void);
void events_set_enabled(bool enabled);
/* Takes the branches that are due. The top frame is at the start of a line. */
void events_serve(void);
/* Takes the branch that event_divert chose. The statement has been abandoned. */
void events_take_diversion(void);
/* Takes the ON ERROR branch for the current line, if there is one that can be taken. */
bool events_trap_error(void);
/* Whether some ON ... CALL names the subprogram. */
bool events_refer_to(const struct name *subprogram);
