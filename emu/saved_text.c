#include "emu/saved_text.h"

#include "disks/endian.h"

/* Each line is stored after its number in the file and its length, both longs. */
void state_text_lines(struct state *state, const char *name, struct text *text)
{
    const size_t header = 2 * sizeof(uint32_t);
    struct bytes stored = {0};
    for (size_t i = 0; i < text->count; i++) {
        const struct text_line *line = &text->lines[i];
        uint8_t *numbers = bytes_extend(&stored, header);
        put_be32(numbers, line->number);
        put_be32(numbers + sizeof(uint32_t), (uint32_t)line->length);
        bytes_append(&stored, line->text, line->length);
    }
    state_growing_bytes(state, name, &stored);
    for (size_t at = 0; state_loading(state) && at + header <= stored.size;) {
        const uint8_t *line = stored.data + at;
        size_t length = get_be32(line + sizeof(uint32_t));
        at += header + length;
        if (state_require(state, name, at <= stored.size && length <= TEXT_LINE_LIMIT))
            text_append(text, (const char *)line + header, length, get_be32(line));
    }
    bytes_free(&stored);
}
