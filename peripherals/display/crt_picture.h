/* How a 6845 display turns its memory into a picture. For crt.c only. */
#pragma once

#include "peripherals/display/crt.h"

/* Fills in `crt->display`. */
void crt_describe_picture(struct crt *crt);

bool crt_in_vertical_blank(const struct crt *crt);
