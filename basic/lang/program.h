/* The program in memory: its lines in the order of their numbers, indexed from 0.
 *
 * Changing it ends a run (see run_stop), except where a function says otherwise. The main
 * program's variables stay readable from the keyboard until the next prerun or run_discard.
 */
#pragma once

#include "basic/lang/line.h"

void program_init(void);

size_t program_size(void);
struct line *program_line(size_t index);
/* The index of the first line with at least that number, or program_size(). */
size_t program_seek(uint32_t number);
struct line *program_find(uint16_t number);

/* Error 906 or 909 if typing the line would split a context or join two; otherwise ERR_NONE. */
enum error program_check_placement(const struct line *line);
/* Adds the line, or replaces the one with its number. It is the program's from then on, even if
 * error 2 is raised. */
void program_store(struct line *line);
/* Deletes the lines from index `first` up to, but not including, `end`. */
void program_delete(size_t first, size_t end);
/* Call it before changing numbers or references in place. Numbers must stay in order. */
void program_changed(void);

/* The indexes of the first line of the context that holds a line, and of the line after its last.
 * Remarks after a context belong to it. */
size_t program_context_start(size_t index);
size_t program_context_end(size_t index);
/* The index of the header of the first subprogram so named, or program_size(). */
size_t program_find_subprogram(const struct name *name);
/* The index of the line with that label in the context that holds line `index`, or program_size().
 */
size_t program_find_label(size_t index, const struct name *label);

/* For LOADSUB and DELSUB, which leave the run going. Append whole subprograms, numbered above every
 * other line, and then call prerun_subprograms (prerun.h). */
void program_append(struct line *line);
void program_remove_subprogram(size_t header);
