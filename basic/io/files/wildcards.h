/* WILDCARDS: patterns in the last name of a specifier.
 *
 *     UX    * any characters   ? one   [a-z] one of a set, or with ! none; an escape is optional
 *     DOS   * any characters   ? one, or none at the end of the name; *.* matches every name
 */
#pragma once

#include "basic/runtime/text.h"

/* Always false while wildcards are off. */
bool wildcards_present(struct text name);
/* Takes the escapes out of a name that has no wildcards. */
void wildcards_unescape(struct builder *name);
bool wildcards_match(struct text pattern, struct text name);
bool wildcards_are_on(void);
