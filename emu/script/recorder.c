#include "emu/script/recorder.h"

#include <inttypes.h>

#include "emu/script/line.h"

/* A restored machine brings these with it. */
static void write_settings(FILE *file, const struct session *session)
{
    const struct options *options = &session->options;
    const struct machine_config *config = &session->machine->config;
    char date[DATE_TEXT_SIZE];
    start_date_text(options->date, date);
    (void)fprintf(file, "option model %s\n", config->model->name);
    if (options->display)
        (void)fprintf(file, "option display %s\n", options->display);
    (void)fprintf(file, "option ram %" PRIu32 "K\n", config->ram_size / 1024);
    (void)fprintf(file, "option date %s\n", date);
    (void)fprintf(file, "option pace %s\n", options->hp_pace ? "hp" : "free");
    (void)fprintf(file, "option dialect %s\n",
                  options->dialect == HOSTCARD_DIALECT_HP94 ? "hp94" : "rmb");
}

bool recorder_start(struct recorder *recorder, const struct session *session,
                    struct problem *problem)
{
    recorder->path = session->options.record;
    recorder->file = fopen(recorder->path, "we");
    if (!recorder->file)
        return problem_from_errno(problem, recorder->path);
    (void)fprintf(recorder->file,
                  SCRIPT_FORMAT_NAME " %d\n# Recorded by hp9k " HP9K_VERSION
                                     ". Replay it with the same program, discs and ROMs.\n",
                  SCRIPT_FORMAT_VERSION);
    if (!session->options.restore)
        write_settings(recorder->file, session);
    (void)fputs("watched\n", recorder->file);
    (void)fflush(recorder->file);
    return true;
}

void recorder_add(struct recorder *recorder, const struct session *session, const char *line)
{
    if (!recorder->file)
        return;
    (void)fprintf(recorder->file, "at %" PRIu64 " %s\n", machine_now(session->machine), line);
    (void)fflush(recorder->file);
}

bool recorder_stop(struct recorder *recorder, const struct session *session,
                   struct problem *problem)
{
    if (!recorder->file)
        return true;
    recorder_add(recorder, session, "quit");
    bool whole = !ferror(recorder->file);
    whole = fclose(recorder->file) == 0 && whole;
    recorder->file = NULL;
    return whole || problem_set(problem, "%s: could not be written in full", recorder->path);
}
