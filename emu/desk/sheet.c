#include "emu/desk/sheet.h"

#include <string.h>

#include "disks/text/roman8.h"
#include "machine/interfaces.h"
#include "peripherals/drives/unit.h"

enum {
    LIGHT_LINGERS_MS = 120,
    ITEM_SIZE = 48,
    HELP_FIRST_ROW = 1,
    HELP_KEY_ROWS = 19,
    HELP_LEFT = 1,
    HELP_PITCH = 26,
    HELP_LABEL_WIDTH = 13
};

static void clear(struct sheet *sheet, unsigned columns, unsigned rows)
{
    memset(sheet, 0, sizeof *sheet);
    sheet->columns = columns < SHEET_MAX_COLUMNS ? columns : SHEET_MAX_COLUMNS;
    sheet->rows = rows;
    for (unsigned row = 0; row < rows; row++)
        for (unsigned column = 0; column < sheet->columns; column++)
            sheet->cells[row][column].code = ' ';
}

/* Returns the column after the text, which is UTF-8. */
static unsigned put(struct sheet *sheet, unsigned row, unsigned column, enum ink ink,
                    const char *text)
{
    const uint8_t *next = (const uint8_t *)text;
    for (const uint8_t *end = next + strlen(text); next < end && column < sheet->columns;) {
        uint8_t code = 0;
        if (!roman8_from_unicode(utf8_next(&next, end), &code) || (code & 0x7F) < ' ')
            code = '?';
        sheet->cells[row][column++] = (struct sheet_cell){code, (uint8_t)ink};
    }
    return column;
}

/* The status line ---------------------------------------------------------------------------- */

static bool is_working(const struct machine *machine, const struct mounted_disc *disc)
{
    const struct drive_unit *unit = machine_drive_unit(machine, disc->selector, disc->unit);
    return unit && unit->free_at > 0 &&
           unit->free_at + clock_from_ms(&machine->clock, LIGHT_LINGERS_MS) > machine_now(machine);
}

static unsigned put_drive(struct sheet *sheet, unsigned column, const struct machine *machine,
                          const struct mounted_disc *disc)
{
    char text[ITEM_SIZE];
    const char *name = disc->path ? disc->path : "(program)";
    const char *slash = strrchr(name, '/');
    (void)snprintf(text, sizeof text, " %u.%u %.20s  ", disc->selector, disc->unit,
                   slash && slash[1] ? slash + 1 : name);
    column = put(sheet, 0, column, is_working(machine, disc) ? INK_ALERT : INK_FAINT, "■");
    return put(sheet, 0, column, INK_PLAIN, text);
}

static void put_machine(struct sheet *sheet, const struct session *session)
{
    const struct discs *discs = &session->discs;
    unsigned column = put(sheet, 0, 1, INK_PLAIN, "Model ");
    column = put(sheet, 0, column, INK_PLAIN, session->machine->config.model->name) + 2;
    for (unsigned i = 0; i < discs->count; i++)
        column = put_drive(sheet, column, session->machine, &discs->mounted[i]);
    if (discs->loan.medium)
        (void)put_drive(sheet, column, session->machine, &discs->loan);
}

static bool any_drive_is_working(const struct session *session)
{
    for (unsigned i = 0; i < session->discs.count; i++)
        if (is_working(session->machine, &session->discs.mounted[i]))
            return true;
    return false;
}

/* Returns the column at which it begins. */
static unsigned put_before(struct sheet *sheet, unsigned end, enum ink ink, const char *text)
{
    unsigned length = (unsigned)strlen(text);
    if (length > end)
        return 0;
    (void)put(sheet, 0, end - length, ink, text);
    return end - length;
}

void sheet_of_status(struct sheet *sheet, const struct desk *desk, unsigned columns,
                     const char *hint)
{
    clear(sheet, columns, 1);
    if (*desk_message(desk)) {
        (void)put(sheet, 0, 1, INK_STRONG, desk_message(desk));
        return;
    }
    put_machine(sheet, desk->session);
    unsigned end = put_before(sheet, sheet->columns - 1, INK_PLAIN, hint);
    char speed[ITEM_SIZE] = "";
    if (desk->hurrying)
        (void)snprintf(speed, sizeof speed, " Full speed  ");
    else if (!desk->session->attendant->ready && any_drive_is_working(desk->session))
        (void)snprintf(speed, sizeof speed, " Alt+1 hurries  "); /* booting takes HP's time */
    else if (desk->options.speed > 0 && desk->options.speed != 1)
        (void)snprintf(speed, sizeof speed, " Speed %g  ", desk->options.speed);
    end = put_before(sheet, end, INK_STRONG, speed);
    if (desk->recorder.file)
        (void)put_before(sheet, end, INK_ALERT, " Recording  ");
}

/* The help ----------------------------------------------------------------------------------- */

static bool is_listed(const struct binding *binding, bool for_window)
{
    return binding->label && (for_window || binding->action <= ACTION_HELP);
}

const struct binding *help_binding_at(unsigned row, unsigned column)
{
    if (row - HELP_FIRST_ROW >= HELP_KEY_ROWS || column < HELP_LEFT)
        return NULL;
    unsigned place = (column - HELP_LEFT) / HELP_PITCH * HELP_KEY_ROWS + row - HELP_FIRST_ROW;
    for (const struct binding *binding = bindings; binding->chord.key != 0; binding++)
        if (is_listed(binding, true) && place-- == 0)
            return binding;
    return NULL;
}

static void put_binding(struct sheet *sheet, unsigned place, const struct binding *binding)
{
    unsigned row = HELP_FIRST_ROW + place % HELP_KEY_ROWS;
    unsigned column = HELP_LEFT + place / HELP_KEY_ROWS * HELP_PITCH;
    char text[ITEM_SIZE];
    (void)snprintf(text, sizeof text, "%-*s", HELP_LABEL_WIDTH, binding->label);
    column = put(sheet, row, column, binding->action ? INK_STRONG : INK_BUTTON, text);
    chord_name(binding->chord, text);
    (void)put(sheet, row, column + 1, INK_PLAIN, text);
}

void sheet_of_help(struct sheet *sheet, bool for_window)
{
    clear(sheet, HELP_COLUMNS, HELP_ROWS);
    (void)put(sheet, 0, HELP_LEFT, INK_STRONG,
              for_window ? "Keys: press or click one. Esc closes this."
                         : "Keys: press one. Esc closes this.");
    unsigned place = 0;
    for (const struct binding *binding = bindings; binding->chord.key != 0; binding++)
        if (is_listed(binding, for_window))
            put_binding(sheet, place++, binding);
    unsigned row = HELP_FIRST_ROW + HELP_KEY_ROWS + 1;
    (void)put(sheet, row, HELP_LEFT, INK_PLAIN,
              "F1 to F9 are the softkeys k1 to k9, and F10 is k0. Shift and Ctrl pass through.");
    if (!for_window)
        return;
    (void)put(sheet, row + 1, HELP_LEFT, INK_PLAIN,
              "Click a softkey's label. The wheel is the knob. Shift and drag copies text.");
    (void)put(sheet, row + 2, HELP_LEFT, INK_PLAIN,
              "Drop a program, a disc image or a saved state on the window to use it.");
}
