/* The question that guards a disc against a slip at the keyboard. */
#pragma once

#include "basic/io/files/volume.h"

/* Error 79 if a file is open on the volume. Otherwise true, unless the statement was typed by
 * somebody who, when asked, does not want the disc's files destroyed. */
bool confirm_erasing(struct volume *volume);
