#include "emu/window/input.h"

#include "emu/capture.h"
#include "emu/desk/files.h"
#include "emu/desk/softkeys.h"

enum {
    POINTER_RANGE = UINT16_MAX + 1,
    POINTER_LEFT = 1,
    POINTER_RIGHT = 2,
    POINTER_MIDDLE = 4
};

static const struct sdl *sdl_of(const struct input *input)
{
    return input->view->sdl;
}

static const struct display *display_of(const struct input *input)
{
    return input->desk->session->machine->display;
}

/* The right Alt key is left to the layouts in which it types characters. */
static unsigned modifiers_of(unsigned state)
{
    return (state & KMOD_SHIFT ? HOST_SHIFT : 0U) | (state & KMOD_CTRL ? HOST_CTRL : 0U) |
           (state & KMOD_LALT ? HOST_ALT : 0U);
}

/* Actions ------------------------------------------------------------------------------------ */

static void copy_cells(struct input *input, unsigned first, unsigned last)
{
    const struct display *display = display_of(input);
    struct bytes text = {0};
    for (unsigned row = first / display->columns; row <= last / display->columns; row++) {
        char characters[ROW_TEXT_SIZE];
        size_t length = capture_row(display, row, characters);
        for (unsigned column = 0, cell = row * display->columns; column < length; column++, cell++)
            if (cell >= first && cell <= last)
                append_glyph(&text, characters[column]);
        if (last >= (row + 1) * display->columns - 1)
            bytes_append_byte(&text, '\n');
    }
    bytes_append_byte(&text, '\0');
    bool copied = sdl_of(input)->SetClipboardText((const char *)text.data) == 0;
    desk_say(input->desk, "%s", copied ? "Copied" : sdl_of(input)->GetError());
    bytes_free(&text);
}

static void paste(struct input *input)
{
    char *text = sdl_of(input)->GetClipboardText();
    if (text && *text)
        desk_paste(input->desk, text);
    else
        desk_say(input->desk, "There is no text to paste");
    sdl_of(input)->free(text);
}

static void show_help(struct view *view, bool shown)
{
    view->stale = view->stale || view->shows_help != shown;
    view->shows_help = shown;
}

/* Whatever is chosen closes the help. */
static void act(struct input *input, enum desk_action action)
{
    struct view *view = input->view;
    show_help(view, action == ACTION_HELP && !view->shows_help);
    switch (action) {
    case ACTION_FULL_SCREEN:
        view_toggle_full_screen(view);
        break;
    case ACTION_PHOSPHOR:
        view->phosphor = phosphor_after(view->phosphor);
        desk_say(input->desk, "Phosphor: %s",
                 display_of(input)->colour ? "this is a colour display" : view->phosphor->name);
        break;
    case ACTION_MUTE:
        input->speaker->muted = !input->speaker->muted;
        desk_say(input->desk, "Sound %s", input->speaker->muted ? "off" : "on");
        break;
    case ACTION_COPY:
        copy_cells(input, 0, display_of(input)->rows * display_of(input)->columns - 1);
        break;
    case ACTION_PASTE:
        paste(input);
        break;
    default:
        break;
    }
}

/* Keys --------------------------------------------------------------------------------------- */

static unsigned named_key(SDL_Keycode code)
{
    static const struct {
        SDL_Keycode code;
        enum host_key key;
    } keys[] = {
        {SDLK_RETURN, HOST_ENTER},
        {SDLK_KP_ENTER, HOST_ENTER},
        {SDLK_BACKSPACE, HOST_BACKSPACE},
        {SDLK_TAB, HOST_TAB},
        {SDLK_ESCAPE, HOST_ESCAPE},
        {SDLK_INSERT, HOST_INSERT},
        {SDLK_DELETE, HOST_DELETE},
        {SDLK_HOME, HOST_HOME},
        {SDLK_END, HOST_END},
        {SDLK_PAGEUP, HOST_PAGE_UP},
        {SDLK_PAGEDOWN, HOST_PAGE_DOWN},
        {SDLK_UP, HOST_UP},
        {SDLK_DOWN, HOST_DOWN},
        {SDLK_LEFT, HOST_LEFT},
        {SDLK_RIGHT, HOST_RIGHT},
        {SDLK_PAUSE, HOST_PAUSE},
    };
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (keys[i].code == code)
            return keys[i].key;
    return code >= SDLK_F1 && code <= SDLK_F12 ? HOST_F1 + (unsigned)(code - SDLK_F1) : 0;
}

/* A letter goes by its cap, or by its place where the caps are not Latin. A digit goes by its
 * place, since some layouts shift the digits. */
static unsigned letter_or_digit(const SDL_Keysym *key)
{
    if (key->sym >= 'a' && key->sym <= 'z')
        return (unsigned)key->sym;
    if (key->scancode >= SDL_SCANCODE_1 && key->scancode <= SDL_SCANCODE_0)
        return '0' + (key->scancode - SDL_SCANCODE_1 + 1) % 10;
    if (key->sym > '~' && key->scancode >= SDL_SCANCODE_A && key->scancode <= SDL_SCANCODE_Z)
        return 'a' + (key->scancode - SDL_SCANCODE_A);
    return 0;
}

static void take_key(struct input *input, const SDL_KeyboardEvent *event)
{
    struct chord chord = {named_key(event->keysym.sym), input->modifiers};
    if (chord.key == 0 && (chord.modifiers & (HOST_CTRL | HOST_ALT)))
        chord.key = letter_or_digit(&event->keysym);
    /* A key that repeats must not run ahead of the machine, and go on after it is let go. */
    bool is_surplus = event->repeat && typist_backlog(&input->desk->session->attendant->typist) > 0;
    input->key_was_used = chord.key != 0 || is_surplus;
    if (chord.key == 0 || is_surplus)
        return;
    const struct binding *binding = binding_for(chord);
    if (event->repeat && binding && binding->action != ACTION_NONE)
        return;
    if (chord.key == HOST_ESCAPE && input->view->shows_help)
        show_help(input->view, false);
    else
        act(input, desk_press(input->desk, chord));
}

static void take_text(struct input *input, const char *text)
{
    if (!input->key_was_used) {
        show_help(input->view, false);
        desk_type(input->desk, text);
    }
    input->key_was_used = false;
}

static void hold(struct input *input, unsigned modifiers)
{
    static const char *const commands[] = {[0] = "release",
                                           [HOST_SHIFT] = "hold shift",
                                           [HOST_CTRL] = "hold ctrl",
                                           [HOST_SHIFT | HOST_CTRL] = "hold ctrl+shift"};
    modifiers &= HOST_SHIFT | HOST_CTRL;
    if (modifiers != input->held)
        (void)desk_do(input->desk, "%s", commands[modifiers]);
    input->held = modifiers;
}

/* The mouse ---------------------------------------------------------------------------------- */

/* From 0 to `range` - 1 across `length` pixels, and no further beyond them. */
static unsigned scaled(int offset, int length, unsigned range)
{
    if (offset < 0 || length <= 0)
        return 0;
    return offset >= length ? range - 1
                            : (unsigned)((2 * (int64_t)offset + 1) * range / (2 * (int64_t)length));
}

static bool contains(SDL_Rect place, SDL_Point point)
{
    return SDL_PointInRect(&point, &place);
}

static unsigned cell_along(unsigned dot, unsigned first, unsigned size, unsigned count)
{
    unsigned cell = dot < first ? 0 : (dot - first) / size;
    return cell < count ? cell : count - 1;
}

static unsigned cell_under_pointer(const struct input *input)
{
    const struct display *display = display_of(input);
    const struct text_grid *grid = &display->text;
    unsigned x = input->pointer.x * display->screen.width / POINTER_RANGE;
    unsigned y = input->pointer.y * display->screen.height / POINTER_RANGE;
    return cell_along(y, grid->y, grid->cell_height, display->rows) * display->columns +
           cell_along(x, grid->x, grid->cell_width, display->columns);
}

static void move_pointer(struct input *input, SDL_Point pixel)
{
    const SDL_Rect *tube = &input->view->tube_place;
    input->pointer.x = scaled(pixel.x - tube->x, tube->w, POINTER_RANGE);
    input->pointer.y = scaled(pixel.y - tube->y, tube->h, POINTER_RANGE);
    input->view->selection.end = cell_under_pointer(input);
}

void input_finish(struct input *input)
{
    const struct pointer *now = &input->pointer;
    const struct pointer *told = &input->told;
    if (now->x != told->x || now->y != told->y || now->buttons != told->buttons)
        (void)desk_do(input->desk, "point %u %u %u", now->x, now->y, now->buttons);
    input->told = *now;
}

/* The labels are still in memory while the text is switched off, but then the cell is dark. */
static bool cell_is_lit(const struct input *input, unsigned row, unsigned column)
{
    const struct text_grid *grid = &display_of(input)->text;
    const struct picture *shown = &input->view->tube.shown;
    size_t corner = (size_t)(grid->y + row * grid->cell_height) * shown->size.width + grid->x +
                    (column + 1) * grid->cell_width - 1;
    return corner < (size_t)shown->size.width * shown->size.height && shown->pens[corner] != 0;
}

static bool click_softkey(struct input *input, bool shifted)
{
    const unsigned row = cell_under_pointer(input) / display_of(input)->columns;
    const unsigned column = cell_under_pointer(input) % display_of(input)->columns;
    const char *key = softkey_at(input->desk->session->machine, row, column);
    return key && cell_is_lit(input, row, column) &&
           desk_do(input->desk, "press %s%s", shifted ? "shift+" : "", key);
}

static void click_help(struct input *input, SDL_Point pixel)
{
    const SDL_Rect place = input->view->help_place;
    const struct binding *binding =
        help_binding_at(scaled(pixel.y - place.y, place.h, HELP_ROWS),
                        scaled(pixel.x - place.x, place.w, HELP_COLUMNS));
    act(input, binding && contains(place, pixel) ? desk_use(input->desk, binding, 0) : ACTION_NONE);
}

static unsigned button_bit(unsigned button)
{
    return button == SDL_BUTTON_LEFT     ? POINTER_LEFT
           : button == SDL_BUTTON_RIGHT  ? POINTER_RIGHT
           : button == SDL_BUTTON_MIDDLE ? POINTER_MIDDLE
                                         : 0;
}

static void press_button(struct input *input, unsigned button, SDL_Point pixel)
{
    struct view *view = input->view;
    const bool shifted = (input->modifiers & HOST_SHIFT) != 0;
    if (view->shows_help)
        click_help(input, pixel);
    else if (pixel.y >= view->status_place.y)
        show_help(view, true);
    else if (button == POINTER_LEFT && click_softkey(input, shifted))
        return;
    else if (button == POINTER_LEFT && shifted)
        view->selection = (struct selection){true, view->selection.end, view->selection.end};
    else if (contains(view->tube_place, pixel))
        input->pointer.buttons |= button;
}

static void release_button(struct input *input, unsigned button)
{
    struct selection *selection = &input->view->selection;
    input->pointer.buttons &= ~button;
    if (selection->active && selection->anchor < selection->end)
        copy_cells(input, selection->anchor, selection->end);
    else if (selection->active)
        copy_cells(input, selection->end, selection->anchor);
    selection->active = false;
}

static void take_button(struct input *input, const SDL_MouseButtonEvent *event)
{
    const SDL_Point pixel = view_pixel(input->view, event->x, event->y);
    move_pointer(input, pixel);
    if (event->state == SDL_PRESSED)
        press_button(input, button_bit(event->button), pixel);
    else
        release_button(input, button_bit(event->button));
    if (desk_is_open(input->desk))
        input_finish(input);
}

/* Down and right are clockwise. */
static void take_wheel(struct input *input, const SDL_MouseWheelEvent *event)
{
    hold(input, input->modifiers);
    if (event->x != event->y)
        (void)desk_do(input->desk, "knob %d", event->x - event->y);
}

void input_take_event(struct input *input, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        session_end(input->desk->session, EXIT_DONE);
        break;
    case SDL_KEYDOWN:
        input->modifiers = modifiers_of(event->key.keysym.mod);
        take_key(input, &event->key);
        break;
    case SDL_KEYUP:
        input->modifiers = modifiers_of(event->key.keysym.mod);
        hold(input, input->held & input->modifiers);
        input->key_was_used = false;
        break;
    case SDL_TEXTINPUT:
        take_text(input, event->text.text);
        break;
    case SDL_MOUSEMOTION:
        move_pointer(input, view_pixel(input->view, event->motion.x, event->motion.y));
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        take_button(input, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        take_wheel(input, &event->wheel);
        break;
    case SDL_DROPFILE:
        desk_open_file(input->desk, event->drop.file);
        sdl_of(input)->free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        desk_paste(input->desk, event->drop.file);
        sdl_of(input)->free(event->drop.file);
        break;
    case SDL_RENDER_DEVICE_RESET:
        view_forget(input->view);
        break;
    case SDL_WINDOWEVENT:
        input->view->stale = true;
        break;
    default:
        break;
    }
}
