"""Random drawings. Each prints where it left the pen and a weighted sum of the screen's words."""
from collections.abc import Callable
from random import Random

MODEL = "9816"
DECLARATIONS = [
    "INTEGER G(1:7500)",
    "DIM W(1:7500),A(1:12,1:3),B(1:12,1:2),S$[8]",
    "FOR I=1 TO 7500",
    "W(I)=I*I MOD 65521+I",
    "NEXT I",
]
SUBPROGRAMS: list[str] = []
REPORT = ["WHERE X,Y,S$", "GSTORE G(*)", 'PRINT USING "K,X,K,X,K,X,K";PROUND(X,-3),PROUND(Y,-3),S$,VAL$(DOT(G,W) MOD 999983)']


def number(random: Random, low: float, high: float) -> str:
    """Round numbers come often, because they fall on the borders between pixels."""
    value = random.uniform(low, high)
    return f"{random.choice([round(value), round(value), round(value, -1), round(value, 2)]):g}"


def pair(random: Random, low: float = -20, high: float = 130) -> str:
    return f"{number(random, low, high)},{number(random, low, high)}"


def limits(random: Random) -> str:
    return ",".join(number(random, *span) for span in [(-5, 45), (56, 140), (-5, 45), (56, 105)])


def finish(random: Random) -> str:
    return random.choice(["", ",FILL", ",EDGE", ",FILL,EDGE"])


def setting(random: Random) -> list[str]:
    return [
        random.choice(
            [
                f"VIEWPORT {limits(random)}",
                f"WINDOW {limits(random)}",
                f"WINDOW 100,0,{number(random, 80, 200)},-10",
                f"SHOW {limits(random)}",
                f"CLIP {limits(random)}",
                random.choice(["CLIP ON", "CLIP OFF", "PENUP", "FRAME"]),
                f"PEN {random.randint(-1, 2)}",
                f"LINE TYPE {random.randint(1, 10)},{random.randint(1, 22)}",
                f"PIVOT {number(random, -180, 180)}",
                f"PDIR {number(random, -180, 180)}",
                f"AREA INTENSITY {random.random():.2f},{random.random():.2f},0",
                f"AREA PEN {random.randint(-1, 2)}",
            ]
        )
    ]


def line(random: Random) -> list[str]:
    control = random.choice(["", f",{random.randint(-2, 2)}"])
    return [
        random.choice(
            [
                f"MOVE {pair(random)}",
                f"DRAW {pair(random)}",
                f"DRAW {pair(random, -500, 600)}",
                f"{random.choice(['IMOVE', 'IDRAW'])} {pair(random, -30, 30)}",
                f"PLOT {pair(random)}{control}",
                f"{random.choice('IR')}PLOT {pair(random, -30, 30)}{control}",
            ]
        )
    ]


def shape(random: Random) -> list[str]:
    sides = random.choice(["", f",{random.randint(3, 12)}", f",{random.randint(3, 12)},{random.randint(1, 9)}"])
    return [
        f"{random.choice(['MOVE', 'MOVE', 'DRAW'])} {pair(random, 0, 110)}",
        random.choice(
            [
                f"RECTANGLE {pair(random, -50, 50)}{finish(random)}",
                f"POLYGON {number(random, -10, 50)}{sides}{finish(random)}",
                f"POLYLINE {number(random, -10, 50)}{sides}",
            ]
        ),
    ]


def axes(random: Random) -> list[str]:
    arguments = [number(random, 5, 30), number(random, 5, 30), number(random, -20, 130), number(random, -20, 110)]
    arguments += [str(random.randint(1, 4)), str(random.randint(1, 4)), number(random, 1, 9)]
    return [f"{random.choice(['AXES', 'GRID'])} {','.join(arguments[: random.randint(1, 7)])}"]


def array_row(random: Random, low: float, high: float) -> list[str]:
    operation = random.choice([-2, -1, -1, -1, -1, 0, 1, 1, 1, 2, random.randint(3, 16)])
    operands = {
        3: f"{random.randint(-1, 1)},0",
        4: f"{random.randint(1, 10)},{random.randint(1, 15)}",
        5: f"{random.randint(0, 16) * 1057},0",
        13: f"{random.randint(-1, 1)},0",
        14: f"{random.randint(0, 32767)},{random.randint(0, 32767)}",
        15: f"{random.randint(0, 32767)},0",
    }
    return [*operands.get(operation, pair(random, low, high)).split(","), str(operation)]


def array(random: Random) -> list[str]:
    statement, low, high = random.choice([("PLOT", -10, 120), ("IPLOT", -25, 25), ("RPLOT", -40, 40), ("SYMBOL", -5, 20)])
    name, columns = random.choice([("A", 3), ("A", 3), ("B", 2)])
    rows = random.randint(1, 9)
    lines = [f"REDIM {name}(1:{rows},1:{columns})"]
    for row in range(1, rows + 1):
        values = array_row(random, low, high) if columns == 3 else pair(random, low, high).split(",")
        lines += [f"{name}({row},{column})={value}" for column, value in enumerate(values, 1)]
    if statement == "SYMBOL":
        lines += [f"CSIZE {number(random, 6, 40)}", f"LORG {random.randint(1, 9)}", f"LDIR {number(random, 0, 90)}"]
    return [*lines, f"{random.choice(['MOVE', 'DRAW'])} {pair(random, 20, 90)}", f"{statement} {name}(*){finish(random)}"]


def drawing(random: Random, figure: Callable[[Random], list[str]]) -> list[str]:
    lines = ["GINIT"]
    for _ in range(random.randint(1, 6)):
        lines += random.choice([setting, setting, line, figure, figure])(random)
    return [*lines, *figure(random), *line(random)]


def probe(random: Random) -> list[str]:
    return [*drawing(random, random.choice([line, shape, axes, array])), *REPORT]


def explain(probe: list[str], ours: str, theirs: str) -> str | None:
    return None
