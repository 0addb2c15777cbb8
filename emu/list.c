#include "emu/list.h"

#include "disks/listing.h"
#include "emu/complain.h"
#include "emu/run.h"

static int print_as_it_is(const struct options *options)
{
    struct text text;
    struct bytes utf8 = {0};
    struct problem problem;
    bool good = listing_load(&text, options->program, options->encoding, SECRETS_HIDDEN, &problem);

    listing_encode(&text, &utf8);
    if (utf8.size && (fwrite(utf8.data, utf8.size, 1, stdout) != 1 || fflush(stdout) != 0))
        good = problem_from_errno(&problem, "standard output");
    if (text.notice.text[0])
        complain("%s", text.notice.text);
    if (!good)
        complain("%s", problem.text);
    bytes_free(&utf8);
    text_free(&text);
    return good ? EXIT_DONE : EXIT_BAD_CALL;
}

int list_command(int argc, char **argv)
{
    struct options options;

    if (!options_parse(&options, FRONT_END_BATCH, argc, argv))
        return EXIT_BAD_CALL;
    if (!options.program || options.keys || options.rom_card_count || options.restore) {
        complain("usage: hp9k list FILE | IMAGE:NAME [--encoding NAME] [--dialect NAME]");
        return EXIT_BAD_CALL;
    }
    if (!listing_is_host_text(options.program) || options.dialect == HOSTCARD_DIALECT_HP94)
        return print_as_it_is(&options);
    options.lists_program = true;
    return run_batch(&options);
}
