#include "basic/io/files/load.h"

#include "basic/drivers/hostcard.h"
#include "basic/io/files/program_file.h"
#include "basic/io/files/specifier.h"
#include "basic/lang/program.h"
#include "basic/lang/range.h"
#include "basic/lang/run.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"

struct loading {
    struct program_file *program;
    uint16_t append_at; /* 0 to replace the whole program */
    int32_t shift;      /* of the line numbers */
    bool has_started;   /* the old program is gone */
    bool was_refused;
};

static int32_t leading_number(struct text text)
{
    int32_t number = 0;

    text = text_trim(text);
    for (uint16_t i = 0; i < text.length && is_digit(text.bytes[i]) && number <= LINE_NUMBER_MAX;
         i++)
        number = number * 10 + (text.bytes[i] - '0');
    return number;
}

/* Up to here a fault leaves the old program running. */
static void start(struct loading *loading, struct text first_line)
{
    const int32_t number = leading_number(first_line);

    if (!is_line_number(number))
        raise_error(ERR_GET_SYNTAX);
    loading->has_started = true;
    loading->shift = loading->append_at ? loading->append_at - number : 0;
    run_discard(RESET_LOAD);
    program_delete(program_seek(loading->append_at), program_size());
}

/* Moves the line to its new number, and tells whether it may stand there. */
static enum error place(const struct loading *loading, struct line *line)
{
    return line_shift(line, loading->shift) ? program_check_placement(line) : ERR_BAD_LINE_NUMBER;
}

static void take_line(void *data, const struct prog_line *source)
{
    struct loading *loading = data;
    const struct text text = prog_line_text(source);

    if (!loading->has_started)
        start(loading, text);

    struct line *line = program_file_parse(loading->program, source, &loading->was_refused);
    const enum error error = line ? place(loading, line) : ERR_NONE;
    if (error != ERR_NONE) {
        heap_free(line);
        loading->was_refused = true;
        program_file_refuse(loading->program, text, (struct syntax_fault){error, 0});
        line = error == ERR_HEADER_MISPLACED ? line_as_comment(text) : NULL;
        if (line)
            place(loading, line);
    }
    if (line)
        program_store(line);
}

static void load_lines(struct program_file *program, void *data)
{
    struct loading *loading = data;

    loading->program = program;
    program_file_read(program, take_line, loading);
    if (!loading->has_started)
        raise_error(ERR_END_OF_FILE);
    if (loading->was_refused)
        raise_error(ERR_GET_SYNTAX);
}

static void load_and_run(struct text specifier, enum program_form form, uint16_t append_at,
                         const struct value *run_line)
{
    const bool is_typed = statement_is_typed();
    const struct line_reference first =
        is_given(run_line) ? run_line->line : (struct line_reference){0};

    if (is_typed && run_state() == RUN_RUNNING)
        raise_error(ERR_PROGRAM_RUNNING);
    with_program_file(specifier, form, load_lines, &(struct loading){.append_at = append_at});
    if (!is_typed || is_given(run_line))
        run_start(first.label ? 0 : first.number, first.label);
}

static void get(struct value *operands)
{
    load_and_run(operands[0].string, FORM_TEXT,
                 is_given(&operands[1]) ? range_number(&operands[1]) : 0, &operands[2]);
}

static void load(struct value *operands)
{
    load_and_run(operands[0].string, FORM_STORED, 0, &operands[1]);
}

static void list_to_host(void)
{
    for (size_t index = 0; index < program_size(); index++) {
        uint8_t bytes[LISTING_MAX];
        struct builder listing = BUILDER(bytes);

        line_list(program_line(index), &listing);
        build_string(&listing, "\r\n");
        hostcard_print((const char *)bytes, listing.length);
    }
}

/* There is no old program to keep, so even a first line with no number is only reported. */
static void load_from_host(void *unused)
{
    (void)unused;
    with_startup_program(load_lines, &(struct loading){.has_started = true});
}

static void find_autostart(void *data)
{
    struct file file;

    file_locate(&file, TEXT("AUTOST"));
    *(bool *)data = lif_type_is_program(file.entry.type);
}

void load_first_program(void)
{
    const struct hostcard_settings settings = hostcard_settings();
    bool runs = false;

    if (settings.has_program) {
        const enum error error = error_catch(load_from_host, NULL);

        hostcard_call(HOSTCARD_TAKEN, &(struct hostcard_message){0});
        if (settings.list_program)
            list_to_host();
        if (error != ERR_NONE)
            raise_error(error);
        runs = settings.run_program;
    } else if (!is_in_folder(current_directory())) {
        error_catch(find_autostart, &runs);
        if (runs)
            with_program_file(TEXT("AUTOST"), FORM_STORED, load_lines, &(struct loading){0});
    }
    if (runs)
        run_start(0, NULL);
}

static const struct keyword keywords[] = {
    {"GET %string[,%line[,%line]]", .action = get},
    {"LOAD %string[,%line]", .action = load},
};

const struct module load_module = {KEYWORDS(keywords)};
