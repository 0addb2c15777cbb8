"""Random images, items and texts for the probes of PRINT, OUTPUT and ENTER."""
from random import Random

SHOW = [
    "SUB Show(A$)",
    'PRINT USING "#,K";"["',
    "FOR I=1 TO LEN(A$)",
    "C=NUM(A$[I])",
    'IF C>31 AND C<127 THEN PRINT USING "#,B";C',
    'IF C<32 OR C>126 THEN PRINT USING "#,K,K,K";"<",C,">"',
    "NEXT I",
    'PRINT USING "K";"]"',
    "SUBEND",
]


def quoted(text: str) -> str:
    """A string expression for the text, in which ~ stands for CR and | for LF."""
    literal = '"' + text.replace('"', '""') + '"'
    return literal.replace("~", '"&CHR$(13)&"').replace("|", '"&CHR$(10)&"').replace('&""&', "&")


def run_of(random: Random, letter: str, most: int) -> str:
    count = random.randint(1, most)
    if random.random() < 0.5:
        return letter * count
    return f"{count}{letter}" + letter * (random.random() < 0.1)


def number_field(random: Random) -> str:
    field = random.choice(["", "", "S", "M"])
    has_whole = random.random() < 0.9
    if has_whole:
        field += run_of(random, random.choice("DDDZ*"), 7)
    if not has_whole or random.random() < 0.6:
        field += random.choice("...R") + (run_of(random, "D", 6) if random.random() < 0.9 else "")
    if random.random() < 0.25:
        field += random.choice(["E", "E", "ESZ", "ESZZ", "ESZZZ"])
    return field


def field_for(random: Random, is_string: bool, binary: bool) -> str:
    if random.random() < 0.03:
        is_string = not is_string
    if random.random() < 0.25:
        return random.choice(["K", "K", "-K", "H", "-H"])
    if is_string:
        return run_of(random, "A", 6)
    return random.choice("BWY") if binary and random.random() < 0.2 else number_field(random)


def constant_field(random: Random, endings: str) -> str:
    return random.choice([run_of(random, "X", 3), run_of(random, "X", 3), '"ab"', '"a, (b"', '""',
                          run_of(random, "/", 2), run_of(random, "L", 2), *endings])


def damaged(random: Random, image: str) -> str:
    place = random.randint(0, len(image))
    inserted = random.choice(["", " ", " ", *'DZ*SMEAXKB.,()2"/L#-'])
    return image[:place] + inserted + image[place + (random.random() < 0.3 or not inserted) :]


def image_for(random: Random, strings: list[bool], binary: bool = True, endings: str = "#%+-") -> str:
    """An image that mostly suits items of the given kinds."""
    fields = []
    for is_string in strings[: random.randint(1, len(strings) + 2)]:
        while random.random() < 0.3:
            fields.append(constant_field(random, endings))
        fields.append(field_for(random, is_string, binary))
    while not fields or random.random() < 0.25:
        fields.append(constant_field(random, endings))
    if random.random() < 0.2:
        first = random.randrange(len(fields))
        last = random.randrange(first, len(fields))
        fields[first] = random.choice(["(", "1(", "2(", "3("]) + fields[first]
        fields[last] += ")"
    image = ",".join(fields)
    return damaged(random, image) if random.random() < 0.2 else image


def number(random: Random) -> str:
    kind = random.random()
    sign = random.choice(["", "", "-"])
    if kind < 0.3:
        return sign + str(random.choice([0, 1, 9, 10, 99, 100, random.randint(0, 999), random.randint(0, 32767)]))
    if kind < 0.8:
        digits = str(random.randint(1, 10 ** random.randint(1, 7)))
        point = random.randint(0, min(len(digits), 4))
        return f"{sign}{digits[:point]}.{'0' * random.choice([0, 0, 0, 1, 3])}{digits[point:]}"
    if kind < 0.9:
        return sign + random.choice([".5", "9.9996", "99.96", ".0004", "999999.9", ".04", "1/3", "PI"])
    return f"{sign}{random.randint(1, 9)}.{random.randint(0, 999)}E{random.randint(-120, 120)}"


def word(random: Random, most: int = 8) -> str:
    return "".join(random.choice("abcXY 12,.") for _ in range(random.randint(0, most)))
