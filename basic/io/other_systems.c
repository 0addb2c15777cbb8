/* Keywords of BASIC/UX and of the two-byte languages. A program that has them loads and lists, and
 * they fail as they do on a workstation without the option. */
#include "basic/lang/event.h"
#include "basic/lang/module.h"

static void refuse(struct value *operands)
{
    (void)operands;
    raise_error(ERR_MISSING_OPTION);
}

/* In Roman-8 no byte is half of a character. */
static void is_half_of_character(struct value *operands)
{
    set_truth(operands, false);
}

#define EXECUTE_OPTION "<WAIT OFF|SAVE ALPHA OFF|RETURN %numeric_target>"
#define WINDOW_OPTION  "<LABEL %string|RETAIN>"

static const struct keyword keywords[] = {
    {"EXECUTE [%string][;" EXECUTE_OPTION "{," EXECUTE_OPTION "}]", .action = refuse},
    {"QUIT", .action = refuse},
    {"BYE", .action = refuse},
    {"CREATE WINDOW %real,%real,%real,%real,%real[,%real][;" WINDOW_OPTION "{," WINDOW_OPTION "}]",
     .action = refuse},
    {"CLEAR WINDOW %real", .action = refuse},
    {"DESTROY WINDOW %real", .action = refuse},
    {"MOVE WINDOW %real,%real,%real", .action = refuse},
    {"LIST WINDOW", .action = refuse},
    {"ON EXT SIGNAL %real[,%integer]" BRANCH, .action = refuse, .flags = PROGRAM_ONLY},
    {"OFF EXT SIGNAL [%real]", .action = refuse, .flags = PROGRAM_ONLY},
    {"ENABLE [EXT ]SIGNAL %real", .action = refuse},
    {"DISABLE [EXT ]SIGNAL %real", .action = refuse},
    {"DICTIONARY IS %string,%string", .action = refuse},
    {"GFONT IS %string", .action = refuse},
    {"CVT$(%string,%string)", .action = refuse, .result = TYPE_STRING},
    {"FBYTE(%string)", .action = is_half_of_character, .result = TYPE_INTEGER},
    {"SBYTE(%string)", .action = is_half_of_character, .result = TYPE_INTEGER},
};

const struct module other_systems_module = {KEYWORDS(keywords)};
