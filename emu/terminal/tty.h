/* The terminal itself, taken over and given back.
 *
 * Whatever goes to standard output or error meanwhile is held, and appears when it is given back.
 */
#pragma once

#include <signal.h>
#include <stdio.h>
#include <termios.h>

#include "disks/bytes.h"

struct tty {
    int output;
    int error;   /* standard error as it was, or -1 if that is not the terminal */
    int signals; /* readable when the program is asked to end */
    FILE *held;
    struct termios settings;
    sigset_t mask;
};

bool tty_take(struct tty *tty, struct problem *problem);
void tty_give_back(struct tty *tty);

void tty_size(const struct tty *tty, unsigned *rows, unsigned *columns);
void tty_write(const struct tty *tty, const void *data, size_t size);

/* Appends what is typed within so many seconds. False if the terminal has gone, or on a signal. */
bool tty_read(const struct tty *tty, struct bytes *typed, double seconds);
