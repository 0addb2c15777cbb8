/* CAT: its options, and where its lines go. */
#include "basic/io/files/catalog_lines.h"
#include "basic/io/files/program_file.h"
#include "basic/io/files/specifier.h"
#include "basic/io/printer.h"
#include "basic/lang/module.h"

enum option {
    OPTION_SELECT = 1,
    OPTION_SKIP,
    OPTION_COUNT,
    OPTION_NO_HEADER,
    OPTION_NAMES,
    OPTION_EXTEND,
    OPTION_PROTECT
};

enum {
    LINE_MAX = HOST_PATH_MAX + 64,
    USUAL_WIDTH = 80,
    WIDEST = 256,
    NAME_COLUMN_WIDTH = LIF_NAME_LENGTH + 1
};

struct catalog {
    struct file directory;
    struct file wanted; /* the directory itself, one file in it, or a pattern */
    struct catalog_format format;
    struct path *printer; /* or else */
    const struct array *array;

    struct text prefix;
    int32_t skip;
    const struct target *count;
    bool has_heading, names_only, is_extended;

    int32_t lines_sent, entries_sent, skipped;
    struct builder line;
    uint8_t bytes[LINE_MAX];
};

static void read_options(struct catalog *catalog, const struct value *option)
{
    catalog->has_heading = true;
    for (; is_given(option); option += 2) {
        switch ((enum option)option->integer) {
        case OPTION_SELECT:
            catalog->prefix = option[1].string;
            break;
        case OPTION_SKIP:
            catalog->skip = option[1].integer > 0 ? option[1].integer : 0;
            break;
        case OPTION_COUNT:
            catalog->count = &option[1].target;
            break;
        case OPTION_NAMES:
            catalog->names_only = true;
            break;
        case OPTION_NO_HEADER:
            catalog->has_heading = false;
            break;
        case OPTION_EXTEND:
            catalog->is_extended = true;
            break;
        case OPTION_PROTECT:
            raise_error(ERR_MISSING_OPTION);
        }
    }
}

static void choose_destination(struct catalog *catalog, const struct value *destination)
{
    struct catalog_format *format = &catalog->format;

    format->layout = is_in_folder(&catalog->directory) ? CATALOG_HFS : CATALOG_LIF;
    if (destination->type != TYPE_ARRAY) {
        catalog->printer = is_given(destination) ? printer_at(destination->real) : printer_system();
        format->width = catalog->printer->attributes.width;
        if (format->width == WIDTH_UNLIMITED || format->width > WIDEST)
            format->width = USUAL_WIDTH;
        return;
    }

    const struct array *array = catalog->array = destination->array;
    const struct target first = array_element(array, 0);
    format->width = target_capacity(&first);
    if (!catalog->is_extended)
        format->layout = CATALOG_SRM;
    for (uint32_t i = 0; i < array->count; i++) {
        const struct target element = array_element(array, i);

        target_assign_text(&element, TEXT(""));
    }
    if (!catalog->names_only && format->width < catalog_least_width(format->layout))
        raise_error(ERR_STRING_OVERFLOW);
}

static bool is_full(const struct catalog *catalog)
{
    return catalog->array && (uint32_t)catalog->lines_sent == catalog->array->count;
}

static void send_line(struct catalog *catalog)
{
    const struct text line = built_text(&catalog->line);

    catalog->line.length = 0;
    if (is_full(catalog))
        return;
    if (catalog->array) {
        const struct target element = array_element(catalog->array, (uint32_t)catalog->lines_sent);

        target_assign_text(&element,
                           catalog->names_only ? line : text_slice(line, 0, catalog->format.width));
    } else {
        printer_line(catalog->printer, line.bytes, line.length);
    }
    catalog->lines_sent++;
}

/* Whether SELECT and SKIP let the entry through. */
static bool takes_entry(struct catalog *catalog, struct text name)
{
    if (!text_equal(text_slice(name, 0, catalog->prefix.length), catalog->prefix))
        return false;
    if (catalog->skipped < catalog->skip) {
        catalog->skipped++;
        return false;
    }
    return !is_full(catalog);
}

/* Directories */

static void end_row_of_names(struct catalog *catalog)
{
    build_blanks_to(&catalog->line, catalog->format.width);
    send_line(catalog);
}

static void add_name(struct catalog *catalog, const struct file *file)
{
    struct builder *line = &catalog->line;
    const struct text name = file_name(file);

    if (catalog->array) {
        build_text(line, name);
        build_blanks_to(line, is_in_folder(file) ? 0 : LIF_NAME_LENGTH);
        send_line(catalog);
        return;
    }

    const uint16_t width = (uint16_t)((name.length / NAME_COLUMN_WIDTH + 1) * NAME_COLUMN_WIDTH);
    if (line->length && line->length + width > catalog->format.width)
        end_row_of_names(catalog);

    const uint16_t end = (uint16_t)(line->length + width);
    build_text(line, name);
    build_blanks_to(line, end);
}

static bool next_file(struct catalog *catalog, uint32_t *cursor, struct file *file)
{
    if (file_is_same(&catalog->wanted, &catalog->directory))
        return system_of(&catalog->directory)->next(&catalog->directory, cursor, file);
    return file_next_match(&catalog->wanted, cursor, file);
}

static void list_directory(struct catalog *catalog)
{
    struct file file;
    uint32_t cursor = 0;
    /* Any fault of the volume shows before the heading. */
    bool found = next_file(catalog, &cursor, &file);

    if (catalog->names_only)
        catalog->has_heading = false;
    if (!is_in_folder(&catalog->directory))
        catalog->prefix = text_slice(catalog->prefix, 0, LIF_NAME_LENGTH);
    for (unsigned i = 0; catalog->has_heading &&
                         catalog_heading(catalog->format, &catalog->directory, i, &catalog->line);
         i++)
        send_line(catalog);
    for (; found && !is_full(catalog); found = next_file(catalog, &cursor, &file)) {
        if (!takes_entry(catalog, file_name(&file)))
            continue;
        catalog->entries_sent++;
        if (catalog->names_only) {
            add_name(catalog, &file);
        } else {
            catalog_entry(catalog->format, &file, &catalog->line);
            send_line(catalog);
        }
    }
    if (catalog->line.length)
        end_row_of_names(catalog);
}

/* PROG files */

enum {
    CONTEXT_NAME_WIDTH = 22,
    CONTEXT_SIZE_WIDTH = 6
};

struct context_list {
    struct catalog *catalog;
    struct text name;
    int32_t size;
};

static void send_context(const struct context_list *list)
{
    struct catalog *catalog = list->catalog;

    if (list->size == 0 || !takes_entry(catalog, list->name))
        return;
    catalog->entries_sent++;
    build_text(&catalog->line, list->name);
    build_blanks_to(&catalog->line, CONTEXT_NAME_WIDTH);
    build_padded_integer(&catalog->line, list->size, CONTEXT_SIZE_WIDTH, ' ');
    build_string(&catalog->line, " BASIC           ");
    send_line(catalog);
}

static void count_line(void *data, const struct prog_line *source)
{
    struct context_list *list = data;
    const struct name *header = prog_line_defines(source);

    if (header) {
        send_context(list);
        list->name = name_text(header);
        list->size = 0;
    }
    list->size += (int32_t)source->length;
}

static void send_heading(struct catalog *catalog, struct text text)
{
    if (catalog->has_heading) {
        build_text(&catalog->line, text);
        send_line(catalog);
    }
}

static void list_contexts(struct program_file *program, void *data)
{
    struct catalog *catalog = data;
    struct context_list list = {catalog, TEXT("MAIN"), 0};

    send_heading(catalog, file_name(&catalog->wanted));
    send_heading(catalog, TEXT("NAME                    SIZE TYPE            "));
    send_heading(catalog, TEXT("====================== ===== ================"));
    program_file_read(program, count_line, &list);
    send_context(&list);
    send_heading(catalog, TEXT("  AVAILABLE ENTRIES = 0                      "));
}

/* The statement */

/* Sets the directory, and tells whether a PROG file was named. */
static bool choose_source(struct catalog *catalog, const struct value *specifier)
{
    struct file *wanted = &catalog->wanted;

    if (is_given(specifier) && text_trim(specifier->string).length == 0)
        raise_error(ERR_BAD_VOLUME);
    catalog->format.specifier = is_given(specifier) ? specifier->string : TEXT("");
    specifier_parse(wanted, catalog->format.specifier, SPECIFIES_ANYTHING);

    const bool is_named = wanted->path_length > 0 && !wanted->is_pattern;
    if (is_named && !file_resolve(wanted))
        raise_error(ERR_NO_FILE);
    catalog->directory = *wanted;
    if (wanted->is_pattern || (is_named && !file_is_directory(wanted)))
        file_drop_name(&catalog->directory);
    if (is_named && !is_in_folder(wanted) && !lif_type_is_program(wanted->entry.type))
        raise_error(ERR_FILE_TYPE);
    return is_named && lif_type_is_program(wanted->entry.type);
}

static int32_t final_count(const struct catalog *catalog)
{
    if (catalog->entries_sent > 0)
        return catalog->lines_sent + catalog->skipped;
    return catalog->has_heading ? catalog->lines_sent + catalog->skip : 0;
}

static void cat(struct value *operands)
{
    struct catalog catalog = {.prefix = TEXT("")};

    catalog.line = BUILDER(catalog.bytes);
    read_options(&catalog, &operands[2]);
    if (catalog.count)
        target_assign_real(catalog.count, 0);

    const bool is_program = choose_source(&catalog, &operands[0]);
    choose_destination(&catalog, &operands[1]);
    if (is_program)
        with_program_file(operands[0].string, FORM_STORED, list_contexts, &catalog);
    else
        list_directory(&catalog);
    if (catalog.count)
        target_assign_real(catalog.count, final_count(&catalog));
}

/* Each option is its enum option and one operand. */
#define OPTION                                                                                     \
    "<SELECT ^1%string|SKIP ^2%integer|COUNT ^3%numeric_target|NO HEADER^4^_|NAMES^5^_|"           \
    "EXTEND^6^_|PROTECT^7^_>"
#define OPTIONS     ";" OPTION "{," OPTION "}"
#define DESTINATION " TO <#%real|%string_array>"

static const struct keyword keywords[] = {
    {"CAT<^_" DESTINATION "[" OPTIONS "]| %string[" DESTINATION "][" OPTIONS "]|^_^_" OPTIONS
     "| ^_^_>",
     .action = cat},
};

const struct module catalog_module = {KEYWORDS(keywords)};
