"""REDIM, every form of MAT, and the functions of arrays."""
import re
from random import Random

import language_parts as parts

DECLARATIONS = [
    "DIM A(1:3,1:3),B(0:2,0:2),U(1:3),V(-1:2),S$(1:4)[4],T$(0:3)[3],F$[9]",
    "INTEGER N(1:3,1:3),K(1:3)",
    "COMPLEX Z(1:3,1:3),W(1:3)",
    "GOTO Begin",
    "Reset_all: REDIM A(1:3,1:3),B(0:2,0:2),U(1:3),V(-1:2),S$(1:4),T$(0:3),N(1:3,1:3),K(1:3)",
    "REDIM Z(1:3,1:3),W(1:3)", "RESTORE", "READ A(*),B(*),U(*),V(*),S$(*),N(*),K(*),W(*)",
    "MAT Z=CMPLX(A,N)", 'MAT T$=("b")', "X=0", 'F$=""', "RETURN",
    "DATA 2,-1,.5,4,1,3,0,8,1, 1,2,3,0,-4,6,2,2,.25, 2,3,1, 7,-2,7,0, pear,Fig,,fig",
    "DATA 3,1,200,-2,5,1,7,1,0, 3,1,2, 1,1,0,-2,3,0",
    "Begin: !",
]
SUBPROGRAMS: list[str] = []

MATRICES = ["A", "A", "B", "N", "Z"]
VECTORS = ["U", "V", "K", "W"]
FIELDS = {
    "m": MATRICES, "v": VECTORS, "a": MATRICES + VECTORS, "s": ["S$", "T$"],
    "k": ["0", "1", "1", "2", "2", "2", "3", "3", "1.5", "4"],
    "c": ["0", "2", "-.5", "200", "1", "7", "CMPLX(1,1)"], "t": ['"fig"', '"b"', '""', '"pears"'],
    "o": ["+", "-", "*", "/"], "r": parts.RELATIONS, "d": ["", " DES"],
    "f": ["ABS", "ARG", "REAL", "IMAG", "CONJG"], "x": ["MAX", "MIN"], "l": ["LOC", "#LOC"],
}
FORMS = [
    "MAT {a}={a}", "MAT {m}={m}", "MAT {a}=({c})", "MAT {m}={m}{o}{m}", "MAT {v}={v}{o}{v}",
    "MAT {a}={a}*{a}", "MAT {v}={m}*{v}", "MAT {m}={m}.{m}", "MAT {m}={m}{o}({c})", "MAT {v}=({c}){o}{v}",
    "MAT {m}={m}{r}{m}", "MAT {v}={v}{r}({c})", "MAT {m}={f}({m})", "MAT {v}=CMPLX({v},{v})",
    "MAT {m}=IDN", "MAT {m}=TRN({m})", "MAT {m}=INV({m})", "MAT {v}=RSUM({m})", "MAT {v}=CSUM({m})",
    "MAT {v}={m}({k},*)", "MAT {m}(*,{k})={v}", "MAT {m}={m}({k}:{k},*)", "MAT {v}({k}:{k})={v}({k}:{k})",
    "MAT {m}({k}:{k},{k})={m}({k},{k}:{k})", "MAT {s}={s}", "MAT {s}=({t})", "MAT {s}({k}:{k})={s}({k}:{k})",
    "MAT SORT {v}(*){d}", "MAT SORT {m}(*,{k}){d},(*,{k})", "MAT SORT {m}({k},*){d} TO {v}",
    "MAT SORT {s}(*)[{k},{k}]{d}", "MAT SORT {s}(*){d} TO {v}", "MAT REORDER {a} BY {v}",
    "MAT REORDER {m} BY {v},{k}", "MAT SEARCH {v}(*){d},{l}({r}{c});X", "MAT SEARCH {m}(*,{k}){d},{x};X,{k}",
    "MAT SEARCH {m}({k},*){d},LOC {x};X", "MAT SEARCH {s}(*)[{k};{k}]{d},{l}({r}{t});X,{k}",
    "MAT SEARCH {s}(*)[{k}],{x};F$", "PRINT SUM({a});", "PRINT DOT({v},{v});", "PRINT DET({m});",
    "PRINT {x}({a}(*),{c});",
]
RESHAPES = ["REDIM {m}({k}:3,{k}:3)", "REDIM {m}(1:2,1:2)", "REDIM {v}({k}:{k})", "REDIM {s}({k})"]


def fill(random: Random, form: str) -> str:
    return re.sub(r"\{(\w)\}", lambda field: random.choice(FIELDS[field[1]]), form)


def statement(random: Random) -> str:
    """Leaves out a COMPLEX matrix product with a narrower result, which wrecks HP's memory."""
    text = fill(random, random.choice(FORMS))
    return statement(random) if re.fullmatch(r"MAT [^ZW]=([ZW]\*\w|\w\*[ZW])", text) else text


def show(name: str) -> str:
    shape = f"BASE({name},1);SIZE({name},1);SIZE({name},RANK({name}))"
    return f'PRINT {shape};{name}(*);"|"'


def probe(random: Random) -> list[str]:
    lines = [fill(random, random.choice(RESHAPES)) for _ in range(random.randrange(3))]
    lines.append(statement(random))
    names = sorted(set(re.findall(r"\b(?:[ABUVNKZW]\b|[ST]\$)", lines[-1])))
    return ["GOSUB Reset_all", *lines, "PRINT X;F$", *map(show, names)]


# Statements that HP's BASIC 5.1 gets wrong by its own manual.
FAULTS_OF_HP = {
    r"=ARG\([ABN]\)": "HP fails on MAT ARG of an array that is not COMPLEX",
    r"MAT [ZW]=ABS\([ZW]\)": "HP leaves rubbish in the imaginary parts after MAT ABS",
    r"MAT W=CMPLX\(\w,W\)": "HP overwrites the second operand of MAT CMPLX when it is the result",
    r"MAT W=\([^C]*\)[-/]K": "HP gets MAT (n)-array and (n)/array wrong from INTEGER to COMPLEX",
    r"MAT SORT .\$\(\*\)\[(4,3|3,2|3,1\.5|2,1|1\.5,1|1,0)\]": "HP does not take an empty sort key as empty",
}


def explain(lines: list[str], ours: str, theirs: str) -> str | None:
    tested = lines[lines.index("PRINT X;F$") - 1]
    for pattern, reason in FAULTS_OF_HP.items():
        if re.search(pattern, tested):
            return reason
    if parts.differ_in_error(ours, theirs, "18|337|338", "517|620|625"):
        return parts.TWO_FAULTS
    return parts.explain(lines, ours, theirs)
