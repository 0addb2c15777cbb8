"""Small programs: assignments, loops, branches, calls, and what follows an error in each."""
from random import Random

import language_parts as parts
from language_parts import explain  # noqa: F401

DECLARATIONS = parts.DECLARATIONS + ["INTEGER Count1,Count2"] + parts.RESET
SUBPROGRAMS = [
    "SUB Change(R,INTEGER L,OPTIONAL S$)",
    "ON ERROR GOTO Caught", "R=R+1", "L=L DIV 2", "PRINT NPAR;", 'IF NPAR=3 THEN S$[1,1]="*"',
    "SUBEXIT", 'Caught: PRINT "caught";ERRN',
    "SUBEND",
    "SUB Total(A(*),R)",
    "FOR L=BASE(A,1) TO BASE(A,1)+SIZE(A,1)-1", "R=R+A(L)", "A(L)=L", "NEXT L",
    "SUBEND",
    "SUB Guarded(R)",
    "ON ERROR GOTO Caught", "R=FNShare(R)", "SUBEXIT", 'Caught: PRINT "caught";ERRN',
    "SUBEND",
    "DEF FNShare(R)",
    "ON ERROR RECOVER None", "RETURN 60 DIV R", "None: RETURN -ERRN",
    "FNEND",
    "DEF FNSteps(INTEGER L)",
    "IF L<1 OR L>20 THEN RETURN 0", "RETURN 1+FNSteps(L-1)",
    "FNEND",
    "DEF FNFirst$(S$)",
    "RETURN S$[1,MIN(LEN(S$),2)]",
    "FNEND",
]

STATEMENTS = [
    "I={n}", "J={n}", "X={n}", "Y={n}", "N({k})={n}", "V({k})={n}", "M({k},{k})={n}", "Z=Z*({k})",
    "A$={s}", "B$={s}", "A$[{k}]={s}", "A$[{k},{k}]={s}", "B$[{k};{k}]={s}", "T$({k})={s}",
    "T$({k})[{k}]={s}", "PRINT {n};", 'PRINT {s}&"|";', "X=FNShare(1.*({n}))", "I=FNSteps(({k}))",
    "A$=FNFirst$({s})", "CALL Change(X,J)", "CALL Change(({n}),N({k}),A$)", "CALL Change({k},{k})",
    "CALL Change(V({k}),(X),B$[{k}])", "CALL Total(V(*),Y)", "CALL Total(N(*),X)",
    "CALL Guarded(W)", "CALL Guarded(X)", "CAUSE ERROR {k}",
]


def statement(random: Random) -> str:
    return parts.fill(random, random.choice(STATEMENTS), 1)


def case_item(random: Random, operand: str) -> str:
    forms = [operand, f"{operand} TO {operand}", random.choice(parts.RELATIONS) + operand]
    return ",".join(parts.fill(random, random.choice(forms), 0) for _ in range(random.randint(1, 2)))


def structure(random: Random, depth: int) -> list[str]:
    """A loop's own lines never fail, or going on after the error might never end."""
    def body() -> list[str]:
        return block(random, depth - 1)

    counter = random.choice([f"Count{depth}", f"Real{depth}"])
    test = parts.condition(random)
    kind = random.randrange(7)
    if kind == 0:
        return [f"IF {test} THEN {statement(random)}"]
    if kind == 1:
        return [f"IF {test} THEN", *body(), "ELSE", *body(), "END IF"]
    if kind == 2:
        first, last = random.choices(["-1", "0", "1", "2.5", "3"], k=2)
        step = random.choice(["", " STEP -1", " STEP 2", " STEP 1.5", " STEP -.5"])
        return [f"FOR {counter}={first} TO {last}{step}", *body(), f"NEXT {counter}", f"PRINT {counter};"]
    if kind == 3:
        operand = random.choice(["{n}", "{s}"])
        return [f"SELECT {parts.fill(random, operand, 0)}", f"CASE {case_item(random, operand)}", *body(),
                f"CASE {case_item(random, operand)}", *body(), "CASE ELSE", *body(), "END SELECT"]
    count = f"{counter}={counter}+1"
    limit = random.randrange(4)
    loops = [[f"WHILE {counter}<{limit}", count, *body(), "END WHILE"],
             ["REPEAT", count, *body(), f"UNTIL {counter}>={limit}"],
             ["LOOP", count, f"EXIT IF {counter}>3", *body(), f"EXIT IF {test}", "END LOOP"]]
    return [f"{counter}=0", *loops[kind - 4], f"PRINT {counter};"]


def block(random: Random, depth: int) -> list[str]:
    lines = []
    for _ in range(random.randint(1, 2)):
        lines += structure(random, depth) if depth and random.random() < 0.5 else [statement(random)]
    return lines


def probe(random: Random) -> list[str]:
    return ["GOSUB Reset_all", *block(random, 2), *block(random, 1), "PRINT I;J;X;Y;Z;N(*);V(*);M(*);",
            'PRINT A$&"|"&B$&"|";T$(*);"|"']
