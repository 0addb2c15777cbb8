/* The host card, and the session that hp9k run would keep behind it. */
#include "basic/drivers/hostcard.h"

#include <iconv.h>
#include <setjmp.h>
#include <string.h>

#include "basic/console/key.h"
#include "basic/drivers/clock.h"
#include "basic/drivers/cpu.h"
#include "tests/native/native.h"

enum {
    LINE_SIZE = 4096,
    DISC_SELECTOR = 702
};

static struct native_session session;
static sigjmp_buf finish;
static enum native_status final_status;
static iconv_t to_roman8, to_utf8;

static enum hostcard_state state;
static int last_error;
static char typing[LINE_SIZE];
static size_t typing_length, typed;
static bool is_typing;

enum native_status native_run(const struct native_session *wanted)
{
    session = *wanted;
    state = HOSTCARD_STATE_RUNNING;
    native_volumes_open(&session);
    is_typing = false;
    if (!to_utf8) {
        to_roman8 = iconv_open("HP-ROMAN8", "UTF-8");
        to_utf8 = iconv_open("UTF-8", "HP-ROMAN8");
    }
    native_mark_stack();
    if (sigsetjmp(finish, 1) == 0)
        kernel_main();
    native_volumes_close();
    return final_status;
}

void native_finish(enum native_status status)
{
    cpu_mask_interrupts();
    final_status = status;
    siglongjmp(finish, 1);
}

const char *native_option(const char *name)
{
    for (char **option = session.options; option && option[0] && option[1]; option++) {
        if (strcmp(option[0], name) == 0)
            return option[1];
    }
    return NULL;
}

bool native_is_out_of_time(void)
{
    return session.max_seconds != 0 &&
           native_ticks() / CLOCK_TICKS_PER_SECOND >= session.max_seconds;
}

/* A byte that cannot be converted passes as it is. */
static size_t convert(iconv_t conversion, const char *from, size_t length, char *to, size_t room)
{
    char *in = (char *)from;
    char *out = to;
    while (iconv(conversion, &in, &length, &out, &room) == (size_t)-1 && room > 0) {
        *out++ = *in++;
        room--;
        length--;
    }
    return (size_t)(out - to);
}

static bool read_line(FILE *file, char *text, size_t capacity, size_t *length)
{
    char line[LINE_SIZE];
    if (!file || !fgets(line, sizeof line, file))
        return false;
    *length = convert(to_roman8, line, strcspn(line, "\r\n"), text, capacity);
    return true;
}

static void write_text(FILE *file, const char *text, size_t length)
{
    for (size_t i = 0; file && i < length; i++) {
        char bytes[4];
        fwrite(bytes, 1, convert(to_utf8, &text[i], 1, bytes, sizeof bytes), file);
    }
}

bool native_serve_idle(void)
{
    if (state == HOSTCARD_STATE_RUNNING)
        return false;
    if (!is_typing) {
        if (!read_line(session.keys, typing, sizeof typing, &typing_length)) {
            const bool waits =
                state == HOSTCARD_STATE_INPUT || (state == HOSTCARD_STATE_PAUSED && !session.keys);
            native_finish(last_error != 0 ? NATIVE_ERROR : waits ? NATIVE_LIMIT : NATIVE_DONE);
        }
        typed = 0;
        if (last_error != 0)
            native_press(KEY_CLEAR_LINE);
    }
    is_typing = typed < typing_length;
    int key = is_typing ? (uint8_t)typing[typed++] : KEY_ENTER;
    if (key == KEY_PREFIX && typed < typing_length)
        key = KEY_FUNCTION | (uint8_t)typing[typed++];
    native_press(key);
    return true;
}

void hostcard_init(void)
{
}

bool hostcard_present(void)
{
    return true;
}

struct hostcard_settings hostcard_settings(void)
{
    return (struct hostcard_settings){.disc_selector = native_option("--disc") ? DISC_SELECTOR : 0,
                                      .has_program = session.program != NULL,
                                      .run_program = session.program && !session.keys,
                                      .batch = true};
}

void hostcard_print(const char *bytes, size_t length)
{
    static bool holds_return;
    for (size_t i = 0; i < length; i++) {
        if (holds_return && bytes[i] != '\n')
            write_text(session.output, "\r", 1);
        holds_return = bytes[i] == '\r';
        if (!holds_return)
            write_text(session.output, &bytes[i], 1);
    }
}

void hostcard_diagnostic(const char *text, size_t length)
{
    write_text(session.diagnostics, text, length);
    write_text(session.diagnostics, "\n", 1);
}

bool hostcard_input_line(char *text, size_t capacity, size_t *length)
{
    return read_line(session.input, text, capacity, length);
}

void hostcard_report_state(enum hostcard_state new_state, int error)
{
    state = new_state;
    last_error = error;
}

void hostcard_report_stall(int select_code)
{
    (void)select_code;
    hostcard_report_state(HOSTCARD_STATE_INPUT, 0);
}

void hostcard_exit(int status)
{
    native_finish((enum native_status)status);
}

static uint64_t padded_ticks;

void hostcard_pad(uint32_t ticks, uint32_t most_made_up)
{
    (void)most_made_up;
    padded_ticks += ticks;
}

uint64_t native_padded_ticks(void)
{
    return padded_ticks;
}

struct hostcard_pointer hostcard_pointer(void)
{
    return (struct hostcard_pointer){0};
}
