/* Any bytes as a PROG file, of HP's format and of ours. The files of progs.lif are good seeds. */
#include <stdlib.h>

#include "disks/prog/phrases.h"
#include "disks/prog/prog.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct tally {
    size_t lines, longest;
    unsigned sum; /* so that every byte is read */
};

static void count_line(void *context, const struct prog_line *line)
{
    struct tally *tally = context;

    tally->lines++;
    if (line->length > tally->longest)
        tally->longest = line->length;
    for (size_t i = 0; i < line->length; i++)
        tally->sum += line->text[i];
}

/* LOAD checks a file before it scratches the old program, so checking must agree with reading. */
static struct tally read_as(uint16_t type, const uint8_t *data, size_t size)
{
    struct tally tally = {0};

    if (prog_read(type, data, size, count_line, &tally) != prog_read(type, data, size, NULL, NULL))
        abort();
    if (tally.lines > size)
        abort();
    return tally;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_as(LIF_STORED, data, size);
    if (read_as(LIF_PROG, data, size).longest > PHRASES_TEXT_MAX)
        abort();
    return 0;
}
