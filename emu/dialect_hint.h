/* Telling a program for the HP-94 from one for the workstations. */
#pragma once

#include "disks/text/text.h"

/* Whether a line has something of the handheld's BASIC that the workstations' lacks. */
bool looks_like_hp94(const struct text *program);
