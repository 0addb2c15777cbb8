/* The system printer's paper: Roman-8 with CR LF goes in, UTF-8 with LF comes out. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct printout {
    FILE *file;          /* NULL throws the paper away */
    bool pending_return; /* a CR that may yet prove to be half of a line end */
};

void printout_put(struct printout *printout, uint8_t byte);

/* Gives out what is held back, when nothing more will come. */
void printout_finish(struct printout *printout);

/* A line of Roman-8 for standard error, after whatever has been printed. */
void print_diagnostic(const char *text, size_t length);
