#include "basic/lang/program.h"

#include "basic/lang/prerun.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"

static struct line **lines;
static size_t count, capacity;

void program_init(void)
{
    lines = NULL;
    count = capacity = 0;
}

size_t program_size(void)
{
    return count;
}

struct line *program_line(size_t index)
{
    return lines[index];
}

size_t program_seek(uint32_t number)
{
    /* Lines mostly arrive in order. */
    if (count == 0 || lines[count - 1]->number < number)
        return count;
    size_t low = 0;
    size_t high = count - 1;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (lines[middle]->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct line *program_find(uint16_t number)
{
    const size_t index = program_seek(number);
    return index < count && lines[index]->number == number ? lines[index] : NULL;
}

enum error program_check_placement(const struct line *line)
{
    const struct line *old = program_find(line->number);
    const bool replaces_header = old && line_defines(old);
    if (!line_defines(line))
        return replaces_header ? ERR_HEADER_REPLACED : ERR_NONE;
    return replaces_header || program_seek(line->number) == count ? ERR_NONE : ERR_HEADER_MISPLACED;
}

static void grow(void *unused)
{
    (void)unused;
    const size_t larger = capacity + capacity / 2 + 64;
    lines = heap_resize(lines, larger * sizeof(struct line *));
    capacity = larger;
}

static void insert(size_t index, struct line *line)
{
    if (count == capacity && error_catch(grow, NULL) != ERR_NONE) {
        heap_free(line);
        raise_error(ERR_MEMORY);
    }
    memmove(&lines[index + 1], &lines[index], (count++ - index) * sizeof(struct line *));
    lines[index] = line;
}

static void remove_lines(size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        heap_free(lines[i]);
    memmove(&lines[first], &lines[end], (count - end) * sizeof(struct line *));
    count -= end - first;
}

void program_changed(void)
{
    prerun_invalidate();
    run_stop();
}

void program_store(struct line *line)
{
    program_changed();
    const size_t index = program_seek(line->number);
    if (index < count && lines[index]->number == line->number) {
        heap_free(lines[index]);
        lines[index] = line;
    } else {
        insert(index, line);
    }
}

void program_delete(size_t first, size_t end)
{
    program_changed();
    if (first < end)
        remove_lines(first, end);
}

void program_append(struct line *line)
{
    insert(count, line);
}

void program_remove_subprogram(size_t header)
{
    prerun_forget_subprogram(lines[header]);
    remove_lines(header, program_context_end(header));
}

size_t program_context_start(size_t index)
{
    while (index > 0 && (index >= count || !line_defines(lines[index])))
        index--;
    return index;
}

size_t program_context_end(size_t index)
{
    do
        index++;
    while (index < count && !line_defines(lines[index]));
    return index < count ? index : count;
}

size_t program_find_subprogram(const struct name *name)
{
    size_t index = 0;
    while (index < count && line_defines(lines[index]) != name)
        index++;
    return index;
}

size_t program_find_label(size_t index, const struct name *label)
{
    const size_t end = program_context_end(index);
    for (size_t i = program_context_start(index); i < end; i++) {
        if (lines[i]->label == label->id)
            return i;
    }
    return count;
}
