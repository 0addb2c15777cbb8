#include "tests/unit/console/desk.h"

#include <stdio.h>
#include <string.h>

#include "emu/capture.h"

struct session *desk_open(const char *model)
{
    char *arguments[] = {"--model", (char *)model};
    struct options options;
    struct problem problem = {0};
    assert_true(options_parse(&options, FRONT_END_INTERACTIVE, 2, arguments));
    struct session *session = session_open(&options, &problem);
    assert_non_null(session);
    desk_wait(session, 150);
    return session;
}

void desk_wait(struct session *session, unsigned hundredths)
{
    const double end = session_seconds(session) + hundredths / 100.0;
    while (session_seconds(session) < end)
        assert_true(session_run(session, session->machine->clock.hz / 100));
}

static struct key_press named_key(const char *name)
{
    const bool shift = strncmp(name, "shift ", 6) == 0;
    const bool control = strncmp(name, "ctrl ", 5) == 0;
    struct key_press press;
    assert_true(key_named(shift || control ? strchr(name, ' ') + 1 : name, &press));
    press.shift |= shift;
    press.control |= control;
    return press;
}

void desk_type(struct session *session, const char *text)
{
    struct typist *typist = &session->attendant->typist;
    for (; *text; text++) {
        char name[32];
        if (sscanf(text, "{%31[^}]", name) == 1) {
            typist_press(typist, named_key(name));
            text = strchr(text, '}');
        } else if (*text == '\n') {
            typist_press(typist, (struct key_press){.code = HP_KEY_ENTER});
        } else {
            typist_type(typist, text, 1);
        }
        desk_wait(session, *text == '\n' || *text == '}' ? 20 : 3);
    }
    desk_wait(session, 20);
}

const char *desk_row(struct session *session, unsigned row)
{
    static char text[ROW_TEXT_SIZE];
    capture_row(session->machine->display, row - 1, text);
    return text;
}

char desk_light(struct session *session)
{
    const char *row = desk_row(session, LABEL_ROW + 1);
    return strlen(row) == ROW_TEXT_SIZE - 1 ? row[ROW_TEXT_SIZE - 2] : ' ';
}
