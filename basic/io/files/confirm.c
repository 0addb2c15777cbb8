#include "basic/io/files/confirm.h"

#include "basic/console/console.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/hostcard.h"
#include "basic/io/files/open_file.h"
#include "basic/lang/statement.h"

bool confirm_erasing(struct volume *volume)
{
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder question = BUILDER(bytes);
    struct reply reply;

    if (volume_has_open_file(volume))
        raise_error(ERR_DESTINATION_OPEN);
    if (!statement_is_typed() || volume->kind == VOLUME_MEMORY || hostcard_settings().batch)
        return true;

    build_string(&question, "Erase all files on ");
    volume_describe(volume, &question);
    build_string(&question, "? (Y/N)");
    disp_clear();
    disp_write((const char *)bytes, question.length);
    console_read_reply(&reply);
    disp_clear();
    return reply.length > 0 && ascii_upper((uint8_t)reply.text[0]) == 'Y';
}
