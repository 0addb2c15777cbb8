#include "emu/options.h"

#include <ctype.h>
#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "emu/complain.h"
#include "emu/phosphor.h"
#include "machine/interfaces.h"

#define MAX_SECONDS 1e9
#define MIN_SPEED   1e-3

enum {
    SECONDS_PER_DAY = 86400,
    DAYS_TO_1970 = 25508, /* from 1 March 1900 */
    TICKS_PER_SECOND = 100,
    MAX_SELECTOR = 3199,
    BUILT_IN_HPIB = 7,
    BUILT_IN_SERIAL = 9,
    MAX_UNIT = 14
};

/* A row has either `parse`, or the place of a string or, without `value`, of a flag. A parser
 * returns false for a value that it cannot use, and the user is shown `value` and `help`. */
struct option {
    const char *name;
    const char *value;
    const char *help;
    bool (*parse)(struct options *options, const char *value);
    size_t field;
};

#define FIELD(member) .field = offsetof(struct options, member)

/* Returns what follows the number, or NULL unless it is finite and positive. */
static const char *take_positive(const char *text, double *number)
{
    char *end = NULL;
    *number = strtod(text, &end);
    return isfinite(*number) && *number > 0 ? end : NULL;
}

static bool is_positive(const char *text, double *number)
{
    const char *rest = take_positive(text, number);
    return rest && *rest == '\0';
}

static const char *take_whole(const char *text, unsigned max, unsigned *number)
{
    char *end = NULL;
    unsigned long value = strtoul(text, &end, 10);
    *number = (unsigned)value;
    return isdigit((unsigned char)*text) && value <= max ? end : NULL;
}

static bool parse_model(struct options *options, const char *value)
{
    options->model = model_named(value);
    return options->model != NULL;
}

static bool parse_ram(struct options *options, const char *value)
{
    double size = 0;
    const char *unit = take_positive(value, &size);
    if (!unit)
        return false;
    if (strcasecmp(unit, "M") == 0 || strcasecmp(unit, "MB") == 0)
        size *= 1024;
    else if (strcasecmp(unit, "K") != 0 && strcasecmp(unit, "KB") != 0)
        return false;
    size *= 1024;
    if (size > INT32_MAX || fmod(size, CPU_PAGE_SIZE) != 0)
        return false;
    options->ram_size = (uint32_t)size;
    return true;
}

static bool parse_rom_card(struct options *options, const char *value)
{
    if (options->rom_card_count == MACHINE_MAX_ROM_CARDS)
        return complain("there is room for %d ROM cards", MACHINE_MAX_ROM_CARDS);
    options->rom_cards[options->rom_card_count++] = value;
    return true;
}

const char *options_take_drive(const char *text, struct disc_option *drive)
{
    const char *rest = take_whole(text, MAX_SELECTOR, &drive->selector);
    return rest && *rest == '.' ? take_whole(rest + 1, MAX_UNIT, &drive->unit) : rest;
}

static bool parse_disc(struct options *options, const char *value)
{
    struct disc_option disc = {0};
    const char *rest = options_take_drive(value, &disc);
    if (!rest || rest[0] != '=' || rest[1] == '\0')
        return false;
    if (options->disc_count == MAX_DISCS)
        return complain("there is room for %d discs", MAX_DISCS);
    disc.path = rest + 1;
    options->discs[options->disc_count++] = disc;
    return true;
}

static bool parse_drive(struct options *options, const char *value)
{
    unsigned selector = 0;
    const char *rest = take_whole(value, MAX_SELECTOR, &selector);
    return rest && *rest == '=' && fittings_add_drive(&options->fittings, selector, rest + 1);
}

static bool parse_card(struct options *options, const char *value)
{
    unsigned select_code = 0;
    const char *rest = take_whole(value, MAX_SELECTOR, &select_code);
    return rest && *rest == '=' && fittings_add_card(&options->fittings, select_code, rest + 1);
}

static bool parse_plotter(struct options *options, const char *value)
{
    unsigned selector = 0;
    const char *rest = take_whole(value, MAX_SELECTOR, &selector);
    bool has_selector = rest && *rest == '=';
    options->plot = has_selector ? rest + 1 : value;
    const char *suffix = strrchr(options->plot, '.');
    return suffix && (strcasecmp(suffix, ".svg") == 0 || strcasecmp(suffix, ".png") == 0) &&
           fittings_add_plotter(&options->fittings, has_selector ? selector : PLOTTER_SELECTOR);
}

static bool parse_bridge(struct options *options, const char *value, enum card_kind kind)
{
    struct bridge_option bridge = {.is_serial = kind == CARD_SERIAL, .text = value};
    const char *rest = take_whole(value, MAX_SELECTOR, &bridge.selector);
    bool has_address = bridge.selector >= ADDRESSES_PER_SELECT_CODE;
    if (!rest || rest[0] != '=' || rest[1] == '\0' || (bridge.is_serial && has_address))
        return false;
    if (options->bridge_count == MAX_BRIDGES)
        return complain("there is room for %d bridges", MAX_BRIDGES);
    bridge.select_code = bridge.selector / (has_address ? ADDRESSES_PER_SELECT_CODE : 1);
    bridge.target = rest + 1;
    options->bridges[options->bridge_count++] = bridge;
    return bridge.select_code == (bridge.is_serial ? BUILT_IN_SERIAL : BUILT_IN_HPIB) ||
           fittings_add_card(&options->fittings, bridge.select_code, card_kind_name(kind));
}

static bool parse_gpib(struct options *options, const char *value)
{
    return parse_bridge(options, value, CARD_HPIB);
}

static bool parse_serial(struct options *options, const char *value)
{
    return parse_bridge(options, value, CARD_SERIAL);
}

static bool parse_patience(struct options *options, const char *value)
{
    return is_positive(value, &options->patience);
}

static bool parse_volume(struct options *options, const char *value)
{
    if (options->volume_count == MAX_MAPPED_VOLUMES)
        return complain("there is room for %d mapped volumes", MAX_MAPPED_VOLUMES);
    options->volumes[options->volume_count++] = value;
    return volume_mapping_path(value) != NULL;
}

static bool set_date(struct options *options, struct tm *date)
{
    int day_of_month = date->tm_mday;
    int64_t seconds = (int64_t)timegm(date) + (int64_t)DAYS_TO_1970 * SECONDS_PER_DAY;
    if (date->tm_mday != day_of_month || seconds < 0 || seconds / SECONDS_PER_DAY > UINT16_MAX)
        return false;
    options->date = (struct start_date){
        .day = (uint16_t)(seconds / SECONDS_PER_DAY),
        .ticks = (uint32_t)(seconds % SECONDS_PER_DAY * TICKS_PER_SECOND),
    };
    return true;
}

void start_date_text(struct start_date date, char text[DATE_TEXT_SIZE])
{
    time_t seconds =
        ((time_t)date.day - DAYS_TO_1970) * SECONDS_PER_DAY + date.ticks / TICKS_PER_SECOND;
    struct tm parts;
    (void)strftime(text, DATE_TEXT_SIZE, "%FT%T", gmtime_r(&seconds, &parts));
}

static bool parse_date(struct options *options, const char *value)
{
    static const char *const forms[] = {"%F", "%FT%R", "%FT%T", "%F %R", "%F %T"};
    struct tm date;
    if (strcmp(value, "now") == 0) {
        time_t now = time(NULL);
        return localtime_r(&now, &date) && set_date(options, &date);
    }
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        date = (struct tm){0};
        const char *rest = strptime(value, forms[i], &date);
        if (rest && *rest == '\0')
            return set_date(options, &date);
    }
    return false;
}

static bool parse_max_seconds(struct options *options, const char *value)
{
    return is_positive(value, &options->max_seconds) && options->max_seconds <= MAX_SECONDS;
}

static bool parse_speed(struct options *options, const char *value)
{
    options->speed = 0;
    return strcmp(value, "max") == 0 ||
           (is_positive(value, &options->speed) && options->speed >= MIN_SPEED);
}

static bool parse_pace(struct options *options, const char *value)
{
    options->hp_pace = strcmp(value, "hp") == 0;
    return options->hp_pace || strcmp(value, "free") == 0;
}

static bool parse_dialect(struct options *options, const char *value)
{
    bool hp94 = strcmp(value, "hp94") == 0;
    options->dialect = hp94 ? HOSTCARD_DIALECT_HP94 : HOSTCARD_DIALECT_RMB;
    return hp94 || strcmp(value, "rmb") == 0;
}

static bool parse_encoding(struct options *options, const char *value)
{
    return text_encoding_named(value, &options->encoding);
}

static bool parse_phosphor(struct options *options, const char *value)
{
    options->phosphor = phosphor_named(value);
    return options->phosphor != NULL;
}

static bool parse_trace_cycles(struct options *options, const char *value)
{
    struct cycle_range *range = &options->trace_cycles;
    char *end = NULL;
    range->first = strtoull(value, &end, 10);
    if (!isdigit((unsigned char)value[0]) || *end++ != '-')
        return false;
    range->last = isdigit((unsigned char)*end) ? strtoull(end, &end, 10) : UINT64_MAX;
    return *end == '\0' && range->first <= range->last;
}

static bool parse_gdb(struct options *options, const char *value)
{
    const char *rest = take_whole(value, UINT16_MAX, &options->gdb_port);
    options->gdb = true;
    return rest && *rest == '\0';
}

/* A row without a name is a heading. */
/* clang-format off */
static const struct option table[] = {
    {.help = "The machine"},
    {"config", "FILE", "more options, one a line; the window reads ~/.config/hp9k/config",
     FIELD(config)},
    {"model", "NAME", "320 (the default), 9816, 9826, 9836 or 9836c", .parse = parse_model},
    {"display", "CARD", "the 320's display: 98546A (the default) or 98543", FIELD(display)},
    {"ram", "SIZE", "memory in steps of 64K, such as 512K or 2M", .parse = parse_ram},
    {"disc", "702[.UNIT]=IMAGE", "a drive at that selector; the first is the default volume",
     .parse = parse_disc},
    {"drive", "702=TYPE", "9121, 9895, 9122, 9122C, 9133, 9133L, 7908, 7958A or 7958",
     .parse = parse_drive},
    {"card", "12=KIND", "another interface card: hpib, serial or gpio", .parse = parse_card},
    {"folder", "DIR", "the volume :HOST; by default, the program's folder", FIELD(folder)},
    {"volume", ":NAME=DIR|IMAGE", "what a name such as :INTERNAL or :,700,1 stands for",
     .parse = parse_volume},
    {"boot-rom", "FILE", "HP's boot ROM: a dump, EVEN,ODD or a zip of chips", FIELD(boot_rom)},
    {"rom-card", "FILE[@HEX]", "HP's BASIC or another ROM card, likewise", .parse = parse_rom_card},
    {"date", "DATE[THH:MM[:SS]]", "the clock at power-on, such as 1987-06-01T09:00, or now",
     .parse = parse_date},

    {.help = "Instruments and serial ports"},
    {"gpib", "722|7=TARGET", "tcp: vxi11: prologix: linux-gpib: remotizer: exec: replay: voltmeter",
     .parse = parse_gpib},
    {"gpib-record", "FILE", "write the instruments' traffic, for replay:", FIELD(gpib_record)},
    {"patience", "SECONDS", "how long run waits for a silent instrument, if not 30",
     .parse = parse_patience},
    {"serial", "9=TARGET", "pty, a serial device, tcp:HOST:PORT, listen:PORT or a file",
     .parse = parse_serial},

    {.help = "Running"},
    {"keys", "FILE", "type these lines in place of RUN, each once BASIC is idle", FIELD(keys)},
    {"script", "FILE", "type, press keys, wait, expect and compare as this says", FIELD(script)},
    {"accept", NULL, "take what the script's comparisons find as their references", FIELD(accept)},
    {"max-seconds", "N", "end after N emulated seconds", .parse = parse_max_seconds},
    {"speed", "N|max", "a multiple of real time", .parse = parse_speed},
    {"pace", "hp|free", "statements take HP's time, or as little as they can", .parse = parse_pace},
    {"dialect", "rmb|hp94", "Rocky Mountain BASIC (the default) or the HP-94's",
     .parse = parse_dialect},
    {"encoding", "NAME", "of programs, keys and input: utf-8, roman8 or windows-1252",
     .parse = parse_encoding},
    {"restore", "FILE", "go on from a saved state", FIELD(restore)},

    {.help = "The window"},
    {"record", "FILE", "write what you do as a script", FIELD(record)},
    {"phosphor", "COLOUR", "white (the default), green or amber", .parse = parse_phosphor},
    {"full-screen", NULL, "fill the display", FIELD(full_screen)},
    {"mute", NULL, "make no sound", FIELD(mute)},
    {"terminal", NULL, "use the terminal, even if there is a display", FIELD(terminal)},

    {.help = "Debugging"},
    {"trace-cpu", "FILE", "log each instruction with its cycle; - is standard error",
     FIELD(trace_cpu)},
    {"trace-hpib", "FILE", "log each byte and signal on HP-IB, likewise", FIELD(trace_hpib)},
    {"trace-cycles", "FIRST-[LAST]", "log only these cycles", .parse = parse_trace_cycles},
    {"gdb", "PORT", "wait for GDB on 127.0.0.1; 0 takes any free port", .parse = parse_gdb},

    {.help = "At the end"},
    {"screenshot", "F.png", "save a picture of the screen", FIELD(screenshot)},
    {"dump-alpha", "F.txt", "save the screen's text", FIELD(dump_alpha)},
    {"dump-graphics", "F.png|F.pbm", "save the graphics plane", FIELD(dump_graphics)},
    {"plotter", "[705=]F.svg|F.png", "put an HP-GL plotter on the bus, and save its paper",
     .parse = parse_plotter},
    {"printer-graphics", "F.png", "save the pictures that the printer got, as from DUMP GRAPHICS",
     FIELD(printer_pictures)},
    {"save-state", "FILE", "save the whole machine", FIELD(save_state)},
    {"stats", NULL, "show cycles, instructions and times on standard error", FIELD(stats)},
};
/* clang-format on */

#define TABLE_END (table + sizeof table / sizeof *table)

static const struct option *find_option(const char *name, size_t length)
{
    for (const struct option *option = table; option < TABLE_END; option++)
        if (option->name && strlen(option->name) == length &&
            strncmp(option->name, name, length) == 0)
            return option;
    return NULL;
}

static bool apply(struct options *options, const struct option *option, const char *value,
                  struct problem *problem)
{
    void *field = (char *)options + option->field;
    if (!option->value && value)
        return problem_set(problem, "--%s takes no value", option->name);
    if (option->value && (!value || !*value))
        return problem_set(problem, "--%s needs %s: %s", option->name, option->value, option->help);
    if (option->parse)
        return option->parse(options, value) ||
               problem_set(problem, "--%s %s: expected %s: %s", option->name, value, option->value,
                           option->help);
    if (option->value)
        *(const char **)field = value;
    else
        *(bool *)field = true;
    return true;
}

bool options_set(struct options *options, const char *name, const char *value,
                 struct problem *problem)
{
    const struct option *option = find_option(name, strlen(name));
    return option ? apply(options, option, value, problem)
                  : problem_set(problem, "unknown option %s", name);
}

/* Steps `*next` past the option's value if that is a word of its own. */
static bool take_option(struct options *options, const char *word, char ***next, char **end)
{
    const char *name = word + 2;
    size_t length = word[1] == '-' ? strcspn(name, "=") : 0;
    const struct option *option = length > 0 ? find_option(name, length) : NULL;
    if (!option)
        return complain("unknown option %s; see hp9k --help", word);
    const char *value = name[length] == '=' ? name + length + 1 : NULL;
    if (!value && option->value && *next < end)
        value = *(*next)++;
    struct problem problem;
    return apply(options, option, value, &problem) || complain("%s", problem.text);
}

bool options_parse(struct options *options, enum front_end front_end, int argc, char **argv)
{
    *options = (struct options){.front_end = front_end, .trace_cycles.last = UINT64_MAX};
    if (front_end == FRONT_END_INTERACTIVE) {
        options->watched = true;
        options->speed = 1;
        options->hp_pace = true;
        (void)parse_date(options, "now");
    }
    bool options_ended = false;
    for (char **next = argv, **end = argv + argc; next < end;) {
        const char *word = *next++;
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && word[0] == '-' && word[1] != '\0') {
            if (!take_option(options, word, &next, end))
                return false;
        } else if (options->program) {
            return complain("one program at a time: got both %s and %s", options->program, word);
        } else {
            options->program = word;
        }
    }
    return true;
}

bool options_use_selector(const struct options *options, unsigned selector)
{
    for (unsigned i = 0; i < options->disc_count; i++)
        if (options->discs[i].selector == selector)
            return true;
    return false;
}

void options_print_help(FILE *out)
{
    const int help_column = 31;
    for (const struct option *option = table; option < TABLE_END; option++) {
        if (!option->name) {
            (void)fprintf(out, "\n%s:\n", option->help);
            continue;
        }
        int used = fprintf(out, "  --%s %s", option->name, option->value ? option->value : "");
        (void)fprintf(out, "%*s%s\n", used < help_column ? help_column - used : 1, "",
                      option->help);
    }
}
