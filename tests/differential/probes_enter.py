"""ENTER from a string, a buffer and a file, in free field and with images."""
import re
from random import Random

import io_parts
from io_parts import quoted

DECLARATIONS = ["DIM S$[200],A$[4],B$[12]", "INTEGER N", 'INITIALIZE ":MEMORY,0,1",12',
                'CREATE "U:MEMORY,0,1",200', 'ASSIGN @F TO "U:MEMORY,0,1";FORMAT ON']
SUBPROGRAMS = io_parts.SHOW
PIECES = ["1", "23", "456", "7.5", ".25", "-", "+", "E", "e2", "E-1", ",", ",", " ", ".", "x", "ab", ";", "|", "|", "~|", "~"]


def probe(random: Random) -> list[str]:
    text = quoted("".join(random.choice(PIECES) for _ in range(random.randint(0, 12))))
    targets = random.sample(["X", "Y", "N", "A$", "B$"], random.choice([0, 1, 1, 2, 2, 3]))
    if "B$" in targets and random.random() < 0.2:
        targets[targets.index("B$")] = random.choice(["B$[2]", "B$[2,4]", "B$[3;2]"])
    strings = ["$" in target for target in targets]
    using = f" USING {quoted(io_parts.image_for(random, strings, endings='##%%+-'))}" if random.random() < 0.7 else ""
    rest = using + (";" + ",".join(targets) if targets else "")

    lines = ["X=-9", "Y=-9", "N=-9", 'A$="?"', 'B$="???"']
    source = random.random()
    if source < 0.25:
        lines += [f"OUTPUT @F,1;{text};END", "RESET @F", f"ENTER @F{rest}", "STATUS @F,5;L"]
    elif source < 0.55:
        lines += ["ASSIGN @B TO BUFFER [100]", f"OUTPUT @B;{text};", f"ENTER @B{rest}", "STATUS @B,4;L"]
    else:
        lines += [f"S$={text}", f"ENTER S${rest}", "L=0"]
    return [*lines, "PRINT X;Y;N;L", 'Show(A$&"/"&B$)']


def explain(lines: list[str], ours: str, theirs: str) -> str | None:
    if re.search(r'(USING "|[,(])""""', " ".join(lines)):
        return "HP's BASIC skips 65,536 bytes for an empty literal"
    if re.match("!(19|20)", ours) and ours.split()[:4] == theirs.split()[:4]:
        return "a number out of range is reported before the rest of its field is skipped"
    return None
