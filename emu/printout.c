#include "emu/printout.h"

#include "disks/text/roman8.h"

static void put_character(FILE *file, uint8_t code)
{
    char utf8[ROMAN8_UTF8_MAX];
    if (file)
        (void)fwrite(utf8, 1, roman8_to_utf8(code, utf8), file);
}

void printout_put(struct printout *printout, uint8_t byte)
{
    if (printout->pending_return && byte != '\n')
        put_character(printout->file, '\r');
    printout->pending_return = byte == '\r';
    if (byte != '\r')
        put_character(printout->file, byte);
}

void printout_finish(struct printout *printout)
{
    if (printout->pending_return)
        put_character(printout->file, '\r');
    printout->pending_return = false;
}

void print_diagnostic(const char *text, size_t length)
{
    struct bytes line = {0};
    roman8_append_line(&line, text, length);
    (void)fflush(stdout);
    (void)fwrite(line.data, 1, line.size, stderr);
    bytes_free(&line);
}
