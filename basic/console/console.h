/* The keyboard as a running statement meets it: replies, waiting, and simulated keys.
 *
 * Every function here but console_init may be left by a jump to the editor's top level, as by an
 * error, when the user breaks in with a key.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    CONSOLE_LINE_MAX = 256
};

/* Starts the display, keyboard and clock drivers and draws the empty screen. */
void console_init(void);

enum reply_key {
    REPLY_ENTER,
    REPLY_CONTINUE,
    REPLY_STEP
};

struct reply {
    char text[CONSOLE_LINE_MAX];
    size_t length;
    enum reply_key key;
};

/* Waits for a line, for INPUT, LINPUT and ENTER KBD. The caller writes the prompt with disp_write
 * and clears it afterwards. PAUSE abandons the statement, which runs again on CONTINUE. */
void console_read_reply(struct reply *reply);

/* OUTPUT KBD: acts on the bytes as keystrokes. Code 255 starts a function key, and the sequence
 * may span calls. */
void console_feed_keys(const char *bytes, size_t length);

/* Abandons the statement if CLR I/O or RESET was pressed. For long loops, and after a driver has
 * given up for that reason. */
void console_check_break(void);
/* The same for a long computation, which only RESET may end. */
void console_check_reset(void);

/* Sleeps until an interrupt handler sets `*done`. Meanwhile typing shows and breaks act. */
void console_wait_until(const volatile bool *done);

/* `work` is called with interrupts masked whenever the console is about to sleep. If it did any,
 * it returns true, and is asked again. */
void console_before_sleep(bool (*work)(void));

/* The standard beep. */
void console_beep(void);

/* CLR SCR: empties the output area and the three lines below it. */
void console_clear_screen(void);

/* Sleeps until there is a key to serve, a break, or other work for the foreground. */
void console_idle(void);
