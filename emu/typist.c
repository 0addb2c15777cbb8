#include "emu/typist.h"

#include "peripherals/state.h"

enum {
    WITH_SHIFT = 1,
    WITH_CONTROL = 2,
    PRESS_BYTES = 2
};

void typist_press(struct typist *typist, struct key_press press)
{
    bytes_append_byte(&typist->queue, press.code);
    bytes_append_byte(&typist->queue, (uint8_t)((press.shift ? WITH_SHIFT : 0) |
                                                (press.control ? WITH_CONTROL : 0)));
}

void typist_type(struct typist *typist, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        struct key_press presses[KEYS_PER_CHARACTER];
        size_t count = keys_for_character((uint8_t)text[i], presses);
        for (size_t n = 0; n < count; n++)
            typist_press(typist, presses[n]);
    }
}

size_t typist_backlog(const struct typist *typist)
{
    return (typist->queue.size - typist->next) / PRESS_BYTES;
}

bool typist_is_busy(const struct typist *typist)
{
    return typist_backlog(typist) > 0 || !keyboard_controller_drained(typist->keyboard);
}

bool typist_step(struct typist *typist)
{
    if (typist_backlog(typist) == 0) {
        typist->next = typist->queue.size = 0;
        return !keyboard_controller_drained(typist->keyboard);
    }
    const uint8_t *stored = typist->queue.data + typist->next;
    struct key_press press = {.code = stored[0],
                              .shift = (stored[1] & WITH_SHIFT) != 0,
                              .control = (stored[1] & WITH_CONTROL) != 0};
    if (keyboard_controller_press(typist->keyboard, press))
        typist->next += PRESS_BYTES;
    return true;
}

void typist_visit(struct typist *typist, struct state *state)
{
    state_growing_bytes(state, "keys", &typist->queue);
    STATE_BELOW(state, "next_key", typist->next, typist->queue.size + 1);
}

void typist_free(struct typist *typist)
{
    bytes_free(&typist->queue);
}
