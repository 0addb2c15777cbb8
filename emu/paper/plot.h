/* A plotter's sheets as one picture, each sheet below the one before. */
#pragma once

#include "peripherals/plotter/paper.h"

/* A PNG if the name ends in .png; otherwise SVG. */
bool save_plot(const struct paper *paper, const char *path, struct problem *problem);
