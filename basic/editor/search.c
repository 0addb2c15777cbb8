#include "basic/editor/search.h"

#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/console/key.h"
#include "basic/editor/edit_mode.h"
#include "basic/editor/entry.h"
#include "basic/editor/report.h"
#include "basic/lang/module.h"
#include "basic/lang/program.h"
#include "basic/lang/range.h"

enum search_kind {
    SEARCH_NONE,
    SEARCH_FIND,
    SEARCH_CHANGE,
    SEARCH_CHANGE_ALL
};

struct phrase {
    uint8_t bytes[CONSOLE_LINE_MAX];
    uint16_t length;
};

static struct {
    enum search_kind kind;
    struct phrase old, new;
    uint16_t line, offset; /* where the match is, or where to look next */
    uint16_t last_line;
    uint16_t resting_line; /* that of the last match, or else the first one searched */
} search;

static struct text text_in(const struct phrase *phrase)
{
    return (struct text){phrase->bytes, phrase->length};
}

static void keep(struct phrase *phrase, struct text text)
{
    phrase->length = text_slice(text, 0, sizeof phrase->bytes).length;
    memcpy(phrase->bytes, text.bytes, phrase->length);
}

static void build_quoted(struct builder *out, const struct phrase *phrase)
{
    build_byte(out, '"');
    build_text(out, text_in(phrase));
    build_byte(out, '"');
}

static void announce(bool is_found)
{
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder message = BUILDER(bytes);
    if (is_found && search.kind == SEARCH_FIND)
        build_string(&message, "Found ");
    build_quoted(&message, &search.old);
    if (!is_found) {
        build_string(&message, " not found");
    } else if (search.kind == SEARCH_CHANGE) {
        build_string(&message, " to ");
        build_quoted(&message, &search.new);
        build_byte(&message, '?');
    }
    report_message(built_text(&message));
}

static int32_t find_from(struct text listing, uint16_t offset)
{
    const int32_t found = text_find(text_slice(listing, offset, UINT16_MAX), text_in(&search.old));
    return found < 0 ? found : found + offset;
}

/* The line as it would be after the change at the match, or with ALL at every match. */
static void build_changed(struct builder *out, struct text listing)
{
    uint16_t done = 0;
    int32_t match = search.kind == SEARCH_FIND ? -1 : search.offset;
    for (; match >= 0; match = search.kind == SEARCH_CHANGE_ALL ? find_from(listing, done) : -1) {
        build_text(out, text_slice(listing, done, (uint16_t)(match - done)));
        build_text(out, text_in(&search.new));
        done = (uint16_t)(match + search.old.length);
    }
    build_text(out, text_slice(listing, done, UINT16_MAX));
}

static void give_up(enum error error)
{
    search.kind = SEARCH_NONE;
    edit_mode_go_to(search.line);
    raise_error(error);
}

/* Deals with a match, and returns whether the search stops there. */
static bool stop_at_match(struct text listing)
{
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder changed = BUILDER(bytes);
    build_changed(&changed, listing);
    if (changed.overflowed && search.kind != SEARCH_FIND)
        give_up(ERR_CHANGE_TOO_LONG);

    struct syntax_fault fault = {ERR_NONE, search.offset};
    if (search.kind == SEARCH_CHANGE_ALL) {
        const uint16_t stored = entry_store(built_text(&changed), &fault);
        if (stored != 0 && stored != search.line)
            give_up(ERR_ABANDONED);
        if (stored != 0)
            return false;
    }
    edit_mode_go_to(search.line);
    input_line_set(changed.overflowed ? input_line_text() : built_text(&changed), fault.column);
    if (fault.error != ERR_NONE)
        report_error(fault.error, 0);
    else
        announce(true);
    return true;
}

static void go_on(void)
{
    for (size_t index = program_seek(search.line);
         index < program_size() && program_line(index)->number <= search.last_line; index++) {
        uint8_t bytes[LISTING_MAX];
        struct builder listing = BUILDER(bytes);
        const struct line *line = program_line(index);
        console_check_break();
        line_list(line, &listing);
        const int32_t match =
            find_from(built_text(&listing), line->number == search.line ? search.offset : 0);
        if (match < 0 || line->is_secure)
            continue;
        search.line = search.resting_line = line->number;
        search.offset = (uint16_t)match;
        if (stop_at_match(built_text(&listing)))
            return;
    }
    search.kind = SEARCH_NONE;
    edit_mode_go_to(search.resting_line);
    announce(false);
}

static void pass_match(const struct phrase *phrase)
{
    search.offset = search.kind == SEARCH_CHANGE_ALL ? LISTING_MAX : search.offset + phrase->length;
    go_on();
}

static void accept_line(void)
{
    const uint16_t stored = entry_submit();
    if (stored == search.line) {
        pass_match(search.kind == SEARCH_FIND ? &search.old : &search.new);
    } else if (stored != 0 || input_line_text().length == 0) {
        search.kind = SEARCH_NONE;
        if (edit_mode_line() != 0)
            edit_mode_go_to(stored != 0 ? stored : search.line);
    }
}

bool search_is_waiting(void)
{
    return search.kind != SEARCH_NONE && edit_mode_line() == search.line;
}

bool search_take_key(int key)
{
    if (!search_is_waiting()) {
        search.kind = SEARCH_NONE;
        return false;
    }
    if (key == KEY_ENTER) {
        accept_line();
    } else if (key == KEY_CONTINUE) {
        pass_match(&search.old);
    } else if (key == KEY_DELETE_LINE) {
        edit_mode_take_key(key);
        go_on();
    } else {
        search.kind = SEARCH_NONE;
        return false;
    }
    return true;
}

static void start(enum search_kind kind, struct text old, const struct value *lines)
{
    require_no_run();
    if (old.length == 0)
        raise_error(ERR_EMPTY_SEARCH);
    struct range range = range_of(lines, LONE_TO_END);
    if (!is_given(&lines[0]))
        range.first = program_seek(edit_mode_line());

    search.kind = kind;
    keep(&search.old, old);
    search.line = search.resting_line =
        range.first < range.end ? program_line(range.first)->number : 0;
    search.offset = 0;
    search.last_line = range.first < range.end ? program_line(range.end - 1)->number : 0;
    go_on();
}

static void find(struct value *operands)
{
    start(SEARCH_FIND, operands[0].string, &operands[1]);
}

static void change(struct value *operands)
{
    keep(&search.new, operands[1].string);
    start(is_given(&operands[4]) ? SEARCH_CHANGE_ALL : SEARCH_CHANGE, operands[0].string,
          &operands[2]);
}

static const struct keyword keywords[] = {
    {"FIND %literal[ IN %line[,%line]]", .action = find, .flags = KEYBOARD_ONLY},
    {"CHANGE %literal TO %literal[ IN %line[,%line]][;ALL^1]", .action = change,
     .flags = KEYBOARD_ONLY},
};

const struct module search_module = {KEYWORDS(keywords)};
