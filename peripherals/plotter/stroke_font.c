#include "peripherals/plotter/stroke_font.h"

#include <stddef.h>

/* A stroke is a run of points, each a column and a row as two hexadecimal digits. Blanks divide
 * the strokes. */

enum {
    FIRST_PRINTING = 0x20,
    FIRST_EXTENDED = 0xA0,
    CAPITAL_RISE = 3 /* accents are drawn for small letters */
};

#define ACUTE      "3a5c"
#define GRAVE      "2c4a"
#define CIRCUMFLEX "2b4c6b"
#define DIAERESIS  "2b2b 5b5b"
#define TILDE      "1b2c3c4b5b6c"
#define CARON      "2c4b6c"
#define RING       "3a2b3c4c5b4a3a"
#define CEDILLA    "44435231"

#define CAPITAL_A "14194c7974 1777"
#define CAPITAL_C "7a5c3c1a16345476"
#define CAPITAL_D "141c5c7a765414"
#define CAPITAL_O "34161a3c5c7a765434"
#define CAPITAL_Y "1c1b487b7c 4844"
#define SMALL_C   "6859291815245465"
#define SMALL_O   "241518295968655424"
#define SMALL_U   "1915244466 6964"
#define DOTLESS_I "294944 2464"

static const char *const ascii[] = {
    "",                                 /*   */
    "4c47 4444",                        /* ! */
    "3c3a 5c5a",                        /* " */
    "3c24 6c54 1a7a 1676",              /* # */
    "6b3b2a29385867665525 4c44",        /* $ */
    "147c 1c3c3a1a1c 5676745456",       /* % */
    "742a2b3c4c5b5a1715244477",         /* & */
    "5c4b4a",                           /* ' */
    "5c3a3654",                         /* ( */
    "3c5a5634",                         /* ) */
    "4b45 1a76 167a",                   /* * */
    "4b45 1878",                        /* + */
    "3545443435 444332",                /* , */
    "1878",                             /* - */
    "3444453534",                       /* . */
    "246c",                             /* / */
    "34262a3c5c6a665434",               /* 0 */
    "2a4c44 2464",                      /* 1 */
    "1b2c5c6b69151464",                 /* 2 */
    "1b2c5c6b695838 586765542415",      /* 3 */
    "545c171666",                       /* 4 */
    "6c1c19596865542415",               /* 5 */
    "5c3c1a15245465675818",             /* 6 */
    "1c6c6b3634",                       /* 7 */
    "28191b2c5c6b69582817152454656758", /* 8 */
    "2444666b5c2c1b192868",             /* 9 */
    "3848493938 3444453534",            /* : */
    "3848493938 3545443435 444332",     /* ; */
    "6b2865",                           /* < */
    "1a7a 1676",                        /* = */
    "2b6825",                           /* > */
    "1b2c5c6b6a4846 4444",              /* ? */
    "6424151b2c6c7b7767564637394a5a57", /* @ */
    CAPITAL_A,                          /* A */
    "141c5c6b695818 586877756414",      /* B */
    CAPITAL_C,                          /* C */
    CAPITAL_D,                          /* D */
    "7c1c1474 1858",                    /* E */
    "7c1c14 1858",                      /* F */
    "7b6c3c1a163464757848",             /* G */
    "1c14 7c74 1878",                   /* H */
    "2c6c 4c44 2464",                   /* I */
    "4c7c 6c6554241516",                /* J */
    "1c14 7c16 3874",                   /* K */
    "1c1474",                           /* L */
    "141c477c74",                       /* M */
    "141c747c",                         /* N */
    CAPITAL_O,                          /* O */
    "141c6c7b796818",                   /* P */
    (CAPITAL_O " 4774"),                /* Q */
    "141c6c7b796818 4874",              /* R */
    "7b6c2c1b1928687775642415",         /* S */
    "1c7c 4c44",                        /* T */
    "1c163454767c",                     /* U */
    "1c1a447a7c",                       /* V */
    "1c2449647c",                       /* W */
    "1c74 147c",                        /* X */
    CAPITAL_Y,                          /* Y */
    "1c7c7b151474",                     /* Z */
    "6c3c3464",                         /* [ */
    "2c64",                             /* \ */
    "2c5c5424",                         /* ] */
    "194c79",                           /* ^ */
    "0090",                             /* _ */
    "3c4b4a",                           /* ` */
    "29596864 67271615244466",          /* a */
    "1c14 17395968655414",              /* b */
    SMALL_C,                            /* c */
    "6c64 67492918152464",              /* d */
    "176768592918152454",               /* e */
    "6b5c4c3b34 1959",                  /* f */
    "69625121 6749291815244466",        /* g */
    "1c14 1739596864",                  /* h */
    (DOTLESS_I " 4b4b"),                /* i */
    "395952412112 5b5b",                /* j */
    "1c14 5915 3764",                   /* k */
    "2c4c44 2464",                      /* l */
    "1419 1829394844 4859697874",       /* m */
    "1914 1739596864",                  /* n */
    SMALL_O,                            /* o */
    "1911 17395968655414",              /* p */
    "6961 67492918152464",              /* q */
    "2924 27495968",                    /* r */
    "692918275766655414",               /* s */
    "3b35445465 1959",                  /* t */
    SMALL_U,                            /* u */
    "194479",                           /* v */
    "1924476479",                       /* w */
    "1964 1469",                        /* x */
    "1944 79322111",                    /* y */
    "19691464",                         /* z */
    "6c5c4b493847455464",               /* { */
    "4f40",                             /* | */
    "2c3c4b495847453424",               /* } */
    "182939576778",                     /* ~ */
    "141c7c7414 1864 1c74 3c78",        /* DEL */
};

/* A character is its own strokes or those of a letter, and perhaps an accent. */
struct composite {
    const char *strokes;
    char letter;
    const char *accent;
};

#define ON(letter, accent)                                                                         \
    {                                                                                              \
        NULL, letter, accent                                                                       \
    }
#define OWN(strokes)                                                                               \
    {                                                                                              \
        strokes, 0, NULL                                                                           \
    }
#define ON_I(accent)                                                                               \
    {                                                                                              \
        DOTLESS_I, 0, accent                                                                       \
    }

// clang-format off
static const struct composite extended[] = {
    /* A0 */ OWN(""), ON('A', GRAVE), ON('A', CIRCUMFLEX), ON('E', GRAVE),
    /* A4 */ ON('E', CIRCUMFLEX), ON('E', DIAERESIS), ON('I', CIRCUMFLEX), ON('I', DIAERESIS),
    /* A8 */ OWN(ACUTE), OWN(GRAVE), OWN(CIRCUMFLEX), OWN(DIAERESIS),
    /* AC */ OWN(TILDE), ON('U', GRAVE), ON('U', CIRCUMFLEX), OWN("6b5c4c3b362474 1959 1757"),
    /* B0 */ OWN("0e9e"), ON('Y', ACUTE), ON('y', ACUTE), OWN("392a2b3c4c5b5a4939"),
    /* B4 */ OWN(CAPITAL_C " " CEDILLA), OWN(SMALL_C " " CEDILLA), ON('N', TILDE), ON('n', TILDE),
    /* B8 */ OWN("4c4c 4944"), OWN("4c4c 4a482625346475"),
    /* BA */ OWN("3627293a5a69675636 1b2a 7b6a 1526 7566"), OWN("6b5c4c3b362474 1858"),
    /* BC */ OWN("1c487c 4844 2868 2666"), OWN("6c3c2b3a59686756 3a29283756655424"),
    /* BE */ OWN("7c5c4b423111 2969"), OWN(SMALL_C " 4b42"),
    /* C0 */ ON('a', CIRCUMFLEX), ON('e', CIRCUMFLEX), ON('o', CIRCUMFLEX), ON('u', CIRCUMFLEX),
    /* C4 */ ON('a', ACUTE), ON('e', ACUTE), ON('o', ACUTE), ON('u', ACUTE),
    /* C8 */ ON('a', GRAVE), ON('e', GRAVE), ON('o', GRAVE), ON('u', GRAVE),
    /* CC */ ON('a', DIAERESIS), ON('e', DIAERESIS), ON('o', DIAERESIS), ON('u', DIAERESIS),
    /* D0 */ ON('A', RING), ON_I(CIRCUMFLEX), OWN(CAPITAL_O " 147c"),
    /* D3 */ OWN("141a3c7c 4c4474 1868"),
    /* D4 */ ON('a', RING), ON_I(ACUTE), OWN(SMALL_O " 136a"),
    /* D7 */ OWN("193948455474 4859697877271615243445"),
    /* D8 */ ON('A', DIAERESIS), ON_I(GRAVE), ON('O', DIAERESIS), ON('U', DIAERESIS),
    /* DC */ ON('E', ACUTE), ON_I(DIAERESIS), OWN("131b2c4c5b5a385867655434"),
    /* DF */ ON('O', CIRCUMFLEX),
    /* E0 */ ON('A', ACUTE), ON('A', TILDE), ON('a', TILDE), OWN(CAPITAL_D " 0838"),
    /* E4 */ OWN("3c696554241517285867 3a6c"), ON('I', ACUTE), ON('I', GRAVE), ON('O', ACUTE),
    /* E8 */ ON('O', GRAVE), ON('O', TILDE), ON('o', TILDE), ON('S', CARON),
    /* EC */ ON('s', CARON), ON('U', ACUTE), ON('Y', DIAERESIS), ON('y', DIAERESIS),
    /* F0 */ OWN("1c14 1a6a79776616"), OWN("1c11 17395968655414"), OWN("3747483837"),
    /* F3 */ OWN("1911 15244466 696574"),
    /* F4 */ OWN("444c 646c 7c2c1b192848"), OWN("1c3c2b3a392818 7b25 63674575"),
    /* F6 */ OWN("0898"), OWN("1b2c28 7b25 63674575"),
    /* F8 */ OWN("1b2c28 7b25 566777765373"), OWN("3c5c6b6828293a6a 2666"),
    /* FA */ OWN("38292b3c5c6b695838 2666"), OWN("4a2846 7a5876"),
    /* FC */ OWN("252b6b6525 353b 454b 555b"), OWN("1a3816 4a6846"), OWN("4c46 1979 1474"), OWN(""),
};
// clang-format on

struct glyph font_glyph(uint8_t code)
{
    if (code < FIRST_EXTENDED) {
        const unsigned index = (unsigned)code - FIRST_PRINTING;
        return (struct glyph){.strokes = index < sizeof ascii / sizeof *ascii ? ascii[index] : ""};
    }
    const struct composite *character = &extended[code - FIRST_EXTENDED];
    const uint8_t letter = (uint8_t)character->letter;
    return (struct glyph){.strokes = letter ? ascii[letter - FIRST_PRINTING] : character->strokes,
                          .accent = character->accent,
                          .accent_rise = letter >= 'A' && letter <= 'Z' ? CAPITAL_RISE : 0};
}

static int digit_value(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

bool font_next_point(struct glyph *glyph, struct font_point *point)
{
    if (glyph->strokes[0] == '\0') {
        if (!glyph->accent)
            return false;
        *glyph = (struct glyph){.strokes = glyph->accent, .rise = glyph->accent_rise};
    } else if (glyph->strokes[0] == ' ') {
        glyph->strokes++;
        glyph->is_down = false;
    }
    *point = (struct font_point){(int16_t)digit_value(glyph->strokes[0]),
                                 (int16_t)(digit_value(glyph->strokes[1]) + glyph->rise),
                                 glyph->is_down};
    glyph->strokes += 2;
    glyph->is_down = true;
    return true;
}
