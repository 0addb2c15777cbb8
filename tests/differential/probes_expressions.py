"""Numeric, COMPLEX and string expressions, their types, and the errors that they raise."""
from random import Random

import language_parts as parts
from language_parts import explain  # noqa: F401

DECLARATIONS = parts.DECLARATIONS + parts.RESET
SUBPROGRAMS: list[str] = []

FUNCTIONS = "SQR EXP LOG LGT SIN COS TAN ASN ACS ATN SINH COSH TANH ASNH ACSH ATNH ABS ARG".split()
PARTS = ["0", "0", "1", "-1", ".5", "-.25", "2", "-3", "7.75", "20"]
DATES = ["1", "28", "29", "31", "0", " ", " ", " ", "-", "/", "Feb", "dec", "APRIL", "1900", "2000"]


def complex_number(random: Random) -> str:
    return f"CMPLX({random.choice(PARTS)},{random.choice(PARTS)})"


def inexact(random: Random) -> str:
    """Only at the top of an expression, where a last digit stays a last digit."""
    any_number = random.choice([complex_number(random), "Z", f"({random.choice(PARTS)})"])
    return parts.fill(random, random.choice([
        random.choice(FUNCTIONS) + "({n})",
        random.choice(FUNCTIONS) + f"({random.choice(PARTS)})",
        random.choice(FUNCTIONS) + f"({complex_number(random)})",
        "({n})^({k})",
        "({k})^({n})",
        "DROUND(({n})/7,{k})",
        "PROUND(({n})/7,-({k}))",
        complex_number(random) + random.choice(["+", "-", "*", "/", "^", "=", "<>"]) + any_number,
    ]), 1)


def calendar(random: Random) -> str:
    date = "".join(random.choices(DATES, k=random.randint(3, 6)))
    time = "".join(random.choices(["1", "23", "59", "60", ":", ":", " ", ".", "-"], k=5))
    seconds = f"{random.randint(-32767, 32767)}.*{random.randint(1, 32767)}*{random.randint(1, 32767)}"
    return random.choice([f'DATE("{date}")', f'TIME("{time}")', f"DATE$({seconds})",
                          f"TIME$({seconds})", f"DATE(DATE$({seconds}))"])


def probe(random: Random) -> list[str]:
    lines = random.choice([
        [f"PRINT {parts.number(random, 3)}"],
        [f"PRINT {parts.number(random, 3)}"],
        [f"PRINT 32767+({parts.number(random)})"],
        [f"I={parts.number(random)}", "PRINT I"],
        [f'PRINT "<"&{parts.string(random, 3)}&">"'],
        [f"PRINT {inexact(random)}"],
        [f"PRINT {inexact(random)}"],
        ["DEG", f"PRINT {inexact(random)}"],
        [f"PRINT {calendar(random)}"],
    ])
    return ["GOSUB Reset_all", *lines]
