#include "basic/io/io_events.h"

#include "basic/io/operands.h"
#include "basic/lang/event.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/real.h"

/* The first two are indexed by select code, the rest by the address of a path. */
static const struct event_source timeouts, interrupts, file_ends, record_ends, transfer_ends;

uint32_t io_event_timeout(int select_code)
{
    struct text detail;
    uint32_t milliseconds = 0;
    if (event_is_on(&timeouts, (uintptr_t)select_code, &detail))
        memcpy(&milliseconds, detail.bytes, sizeof milliseconds);
    return milliseconds;
}

void io_event_raise_timeout(int select_code)
{
    error_note_device(select_code);
    event_divert(&timeouts, (uintptr_t)select_code);
    raise_error(ERR_TIMEOUT);
}

void io_event_raise(const struct path *path, enum error error)
{
    if (error == ERR_TIMEOUT)
        io_event_raise_timeout(stream_select_code(path->stream));
    if (error == ERR_END_OF_FILE || error == ERR_END_OF_RECORD)
        event_divert(&file_ends, (uintptr_t)path);
    raise_error(error);
}

void io_event_interrupt(int select_code)
{
    event_log(&interrupts, (uintptr_t)select_code);
}

void io_event_record_ended(const struct path *path)
{
    event_log(&record_ends, (uintptr_t)path);
}

void io_event_transfer_ended(const struct path *path)
{
    event_log(&transfer_ends, (uintptr_t)path);
}

void io_events_forget(const struct path *path)
{
    event_remove(&file_ends, (uintptr_t)path);
    event_remove(&record_ends, (uintptr_t)path);
    event_remove(&transfer_ends, (uintptr_t)path);
}

static uintptr_t file_index(const struct value *operand)
{
    const struct path *path = operand->path->path;
    if (!path)
        raise_error(ERR_NOT_A_FILE);
    if (path->stream->ops->class != STREAM_FILE)
        raise_error(ERR_IO_NOT_ALLOWED);
    return (uintptr_t)path;
}

static void on_end(struct value *operands)
{
    event_on(&file_ends, file_index(operands), PRIORITY_IMMEDIATE, &operands[1], NO_DETAIL);
}

static void off_end(struct value *operands)
{
    event_off(&file_ends, file_index(operands));
}

static void on_timeout(struct value *operands)
{
    const int select_code = card_operand(operands);
    const int32_t milliseconds = real_to_integer(real_multiply(operands[1].real, 1000));
    if (milliseconds < 1)
        raise_error(ERR_BAD_VALUE);
    event_on(&timeouts, (uintptr_t)select_code, PRIORITY_IMMEDIATE, &operands[2],
             (struct text){(const uint8_t *)&milliseconds, sizeof milliseconds});
}

static void off_for_card(const struct event_source *source, const struct value *operand)
{
    if (is_given(operand))
        event_off(source, (uintptr_t)card_operand(operand));
    else
        event_off_all(source);
}

static void off_timeout(struct value *operands)
{
    off_for_card(&timeouts, operands);
}

static void on_interrupt(struct value *operands)
{
    event_on(&interrupts, (uintptr_t)card_operand(operands), event_priority(&operands[1]),
             &operands[2], NO_DETAIL);
}

static void off_interrupt(struct value *operands)
{
    off_for_card(&interrupts, operands);
}

static void enable_interrupt(struct value *operands)
{
    const int select_code = card_operand(operands);
    const struct interface_driver *driver = interface_at(select_code);
    if (is_given(&operands[1]))
        driver->set_interrupt_mask(select_code, (uint16_t)operands[1].integer);
    driver->enable_interrupt(select_code, true);
}

static void disable_interrupt(struct value *operands)
{
    const int select_code = card_operand(operands);
    interface_at(select_code)->enable_interrupt(select_code, false);
}

static void on_transfer_event(const struct event_source *source, const struct value *operands)
{
    event_on(source, (uintptr_t)transfer_path_operand(operands), event_priority(&operands[1]),
             &operands[2], NO_DETAIL);
}

static void on_record_end(struct value *operands)
{
    on_transfer_event(&record_ends, operands);
}

static void on_transfer_end(struct value *operands)
{
    on_transfer_event(&transfer_ends, operands);
}

static void off_record_end(struct value *operands)
{
    event_off(&record_ends, (uintptr_t)transfer_path_operand(operands));
}

static void off_transfer_end(struct value *operands)
{
    event_off(&transfer_ends, (uintptr_t)transfer_path_operand(operands));
}

static const struct keyword keywords[] = {
    {"ON END %path" BRANCH, .action = on_end, .flags = PROGRAM_ONLY},
    {"OFF END %path", .action = off_end, .flags = PROGRAM_ONLY},
    {"ON TIMEOUT %real,%real" BRANCH, .action = on_timeout, .flags = PROGRAM_ONLY},
    {"OFF TIMEOUT [%real]", .action = off_timeout, .flags = PROGRAM_ONLY},
    {"ON INTR %real[,%integer]" BRANCH, .action = on_interrupt, .flags = PROGRAM_ONLY},
    {"OFF INTR [%real]", .action = off_interrupt, .flags = PROGRAM_ONLY},
    {"ENABLE INTR %real[;%integer]", .action = enable_interrupt},
    {"DISABLE INTR %real", .action = disable_interrupt},
    {"ON EOR %path[,%integer]" BRANCH, .action = on_record_end, .flags = PROGRAM_ONLY},
    {"OFF EOR %path", .action = off_record_end, .flags = PROGRAM_ONLY},
    {"ON EOT %path[,%integer]" BRANCH, .action = on_transfer_end, .flags = PROGRAM_ONLY},
    {"OFF EOT %path", .action = off_transfer_end, .flags = PROGRAM_ONLY},
};

const struct module io_events_module = {KEYWORDS(keywords)};
