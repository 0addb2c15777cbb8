"""PRINT: fields, tabs and folding at several widths, mixed with PRINT USING."""
import re
from random import Random

import io_parts
from io_parts import quoted

DECLARATIONS = ["DIM R(1:3),S$(1:2)[3]", "COMPLEX Z", "R(1)=1.25", "R(2)=-20", 'S$(1)="pq"', "Z=CMPLX(-3,.75)"]
SUBPROGRAMS: list[str] = []


def item(random: Random) -> str:
    return random.choice([
        io_parts.number(random), io_parts.number(random), quoted(io_parts.word(random, 12)),
        f'RPT$("x",{random.choice([0, 9, 10, 20, random.randint(0, 90)])})',
        f"TAB({random.choice([random.randint(-1, 30), random.randint(0, 100)])})",
        random.choice(["R(*)", "S$(*)", "Z", "TABXY(3,2)"]),
    ])


def statement(random: Random) -> str:
    if random.random() < 0.2:
        image = io_parts.image_for(random, [False], binary=False, endings="##-")
        return f"PRINT USING {quoted(image)};{random.randint(0, 9)}"
    items = "".join(item(random) + random.choice(",;") for _ in range(random.randint(0, 4)))
    return "PRINT " + (items if random.random() < 0.5 else items[:-1])


def probe(random: Random) -> list[str]:
    width = random.choice(["80", "80", "OFF", "20", "25", str(random.randint(1, 40))])
    statements = [statement(random) for _ in range(random.randint(1, 3))]
    return [f"PRINTER IS 701;WIDTH {width}", *statements, 'PRINT "$"', "PRINTER IS 701"]


def explain(lines: list[str], ours: str, theirs: str) -> str | None:
    if re.search(r"[2-9L]L", " ".join(lines)):
        return "HP's BASIC counts the line ends of a repeated L as columns"
    return None
