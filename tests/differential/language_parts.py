"""Expressions for the language generators, and the differences that they expect.

Everything here has an exact result, so that no last digit can decide a branch or a subscript.
"""
import math
import re
from random import Random

DECLARATIONS = [
    "INTEGER I,J,K,N(-1:3)",
    "DIM A$[12],B$[30],T$(2)[5],V(1:4),M(1,2)",
    "COMPLEX Z",
]

# A subroutine that puts every variable back, so that probes do not depend on each other.
RESET = [
    "GOTO Begin",
    "Reset_all: I=3", "J=-7", "K=32767", "X=2.5", "Y=-40000.25", "W=0", "Z=CMPLX(1.5,-2)",
    'A$="Hello 12"', 'B$=" ab,cd  "', 'MAT T$=("xy")', "MAT N=(2)", "N(0)=-5", "MAT V=(.5)",
    "V(3)=9", "MAT M=(1)", "RAD", "RETURN",
    "Begin: !",
]

INTEGERS = ["0", "1", "2", "3", "4", "7", "10", "16", "100", "255", "32767", "I", "J", "K", "N(0)"]
REALS = [".5", "1.5", "2.", ".25", "7.75", "32768", "100000", "X", "Y", "W", "V(3)", "M(1,2)"]
STRINGS = ['""', '"a"', '"AB"', '" 12"', '"-3.5"', '"1E2"', '"7F"', '"l"', "A$", "B$", "T$(1)"]
RELATIONS = ["=", "<>", "<", "<=", ">", ">="]
OPERATORS = ["+", "-", "*", "+", "-", "*", "/", " DIV ", " MOD ", " MODULO ", " AND ", " OR ", " EXOR "]

# Each letter in braces is an operand: any number, a small one, or a string.
NUMERIC_FORMS = [
    "ABS({n})", "SGN({n})", "INT({n})", "FRACT({n})", "MAX({n},{n})", "MIN({n},{n},{n})",
    "BINAND({n},{n})", "BINIOR({n},{n})", "BINEOR({n},{n})", "BINCMP({n})", "BIT({n},{k})",
    "SHIFT({n},{k})", "ROTATE({n},{k})", "LEN({s})", "NUM({s})", "POS({s},{s})", "VAL({s})",
    "IVAL({s},16)", "DVAL({s},10)", "N({k})", "V({k})", "M({k},{k})", "({n})", "({n})", "(-{n})",
    "(NOT ({n}))", "MAX(N(*),{n})", "SUM(N)", "SIZE(M,{k})", "REAL({n})", "IMAG(Z*({n}))",
]
STRING_FORMS = [
    "{s}&{s}", "{s}&{s}", "A$[{k}]", "A$[{k},{k}]", "B$[{k};{k}]", "T$({k})", "T$({k})[{k}]",
    "UPC$({s})", "LWC$({s})", "TRIM$({s})", "REV$({s})", "RPT$({s},{k})", "CHR$(65+({k}))",
    "VAL$({k})", "IVAL$({n},16)", "DVAL$({n},8)",
]


def small(random: Random) -> str:
    return random.choice(["0", "1", "1", "2", "2", "3", "4", "5", "9", "13", "-1", "1.5", "I", "X"])


def fill(random: Random, form: str, depth: int) -> str:
    makers = {"n": lambda: number(random, depth), "k": lambda: small(random),
              "s": lambda: string(random, depth)}
    return re.sub(r"\{([nks])\}", lambda field: makers[field[1]](), form)


def number(random: Random, depth: int = 2) -> str:
    choice = random.random()
    if depth == 0 or choice < 0.2:
        return random.choice(random.choice([INTEGERS, REALS]))
    if choice < 0.55:
        return fill(random, "{n}" + random.choice(OPERATORS) + "{n}", depth - 1)
    if choice < 0.67:
        return f"({condition(random, depth - 1)})"
    return fill(random, random.choice(NUMERIC_FORMS), depth - 1)


def condition(random: Random, depth: int = 1) -> str:
    operand = random.choice(["{n}", "{n}", "{s}"])
    return fill(random, operand + random.choice(RELATIONS) + operand, depth)


def string(random: Random, depth: int = 2) -> str:
    if depth == 0 or random.random() < 0.3:
        return random.choice(STRINGS)
    return fill(random, random.choice(STRING_FORMS), depth - 1)


NUMBER = re.compile(r"(?<![!\d])-?(?:\d+\.?\d*|\.\d+)(?:E[-+]\d+)?")


def differ_in_last_digits(ours: str, theirs: str) -> bool:
    """Whether the texts are the same but for numbers that agree to ten digits of the largest."""
    def frame(text: str) -> str:
        return "".join(NUMBER.sub("#", text).split())

    pairs = [(float(a), float(b)) for a, b in zip(NUMBER.findall(ours), NUMBER.findall(theirs))]
    noise = 1e-13 * max([1.0, *(abs(a) for a, _ in pairs)])
    return frame(ours) == frame(theirs) and ours.split() != theirs.split() and all(
        math.isclose(a, b, rel_tol=1e-10, abs_tol=noise) for a, b in pairs)


TWO_FAULTS = "of two faults in one statement, HP reports the other"


def differ_in_error(ours: str, theirs: str, our_errors: str, their_errors: str) -> bool:
    """Whether the texts are the same but for errors of ours where HP raises others (as patterns)."""
    mine, hps = re.split(r"(!\d+)", ours), re.split(r"(!\d+)", theirs)
    return len(mine) == len(hps) and all(
        a == b or (re.fullmatch(f"!({our_errors})", a) and re.fullmatch(f"!({their_errors})", b))
        for a, b in zip(mine, hps))


def explain(lines: list[str], ours: str, theirs: str) -> str | None:
    text = "\n".join(lines)
    if differ_in_last_digits(ours, theirs):
        return "HP's last digits"
    if re.search(r"BIN(AND|IOR|EOR)|BIT|SHIFT|ROTATE", text) and differ_in_error(ours, theirs, "20", r"\d+"):
        return TWO_FAULTS
    if re.search(r"[NVM$]\([^=]*\)(\[.*\])?=", text) and differ_in_error(ours, theirs, r"\d+", "17"):
        return TWO_FAULTS
    if re.search(r"(ASN|ACS)\(CMPLX\(-?1,0\)\)", text):
        return "HP gives a REAL for the arc sine or cosine of a COMPLEX 1 or -1"
    return None
