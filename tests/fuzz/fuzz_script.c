/* Scripts and recordings: any text is either refused with its line or played on a machine for a
 * moment. The same bytes go to the decoder of a terminal's keys. */
#include <stdlib.h>
#include <string.h>

#include "emu/script/script.h"
#include "emu/session.h"
#include "emu/terminal/keys.h"

enum {
    PLAYING_MS = 400
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void decode_keys(const uint8_t *data, size_t size)
{
    for (size_t at = 0, length = 0; at < size; at += length) {
        length = terminal_key_decode(data + at, size - at, true).length;
        if (length == 0 || length > size - at)
            abort();
    }
}

static bool names_a_file(const struct script *script)
{
    for (size_t i = 0; i < script->count; i++)
        if (script->lines[i].command->act &&
            strchr(script->lines[i].command->pattern, ARGUMENT_WORD))
            return true;
    return false;
}

static bool only_sets_options(const struct script *script)
{
    for (size_t i = 0; i < script->count; i++)
        if (script->lines[i].command->act || script->lines[i].command->is_done)
            return false;
    return true;
}

/* Takes the script over. Without the file service, nothing that it types reaches the host. */
static void play(struct script *script, struct options *options)
{
    struct problem problem;
    struct session *session = session_open(options, &problem);
    if (!session) {
        script_free(script);
        return;
    }
    session->script = script;
    hostcard_attach(session->machine->hostcard, HOSTCARD_SERVICE_FILES,
                    (struct hostcard_service){0});
    session->printout.file = NULL;
    (void)session_run(session, clock_from_ms(&session->machine->clock, PLAYING_MS));
    (void)script_verdict(script, EXIT_DONE);
    session_discard(session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct text text;
    struct options options;
    struct problem problem;
    decode_keys(data, size);
    if (!text_decode(&text, "fuzz", data, size, TEXT_DETECT, &problem))
        return 0;
    (void)options_parse(&options, FRONT_END_INTERACTIVE, 0, (char *[]){NULL});
    options.date = (struct start_date){0};
    struct script *script = script_from_text(&text, "fuzz", &options, &problem);
    text_free(&text);
    if (!script && strncmp(problem.text, "fuzz:", strlen("fuzz:")) != 0)
        abort();
    if (script && !names_a_file(script) && !only_sets_options(script))
        play(script, &options);
    else
        script_free(script);
    return 0;
}
