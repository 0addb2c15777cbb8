"""OUTPUT to a string and to a buffer, in free field and with images."""
import re
from random import Random

import io_parts
from io_parts import quoted

DECLARATIONS = ["DIM A$[200],R(1:2),S$(1:2)[3]", "COMPLEX Z", "R(1)=1.25", "R(2)=-20", 'S$(1)="pq"', "Z=CMPLX(-3,.75)"]
SUBPROGRAMS = [
    *io_parts.SHOW,
    "SUB Drain(@B)",
    "DIM A$[200]",
    "STATUS @B,4;L",
    'IF L THEN ENTER @B USING "#,"&VAL$(L)&"A";A$',
    "Show(A$)",
    "SUBEND",
]
ATTRIBUTES = ["FORMAT ON", "FORMAT OFF", "WORD", "WORD,FORMAT OFF", 'EOL "$"', 'EOL "<=>" END,WORD', 'EOL ""']


def item(random: Random, is_string: bool) -> str:
    if random.random() < 0.1:
        return "S$(*)" if is_string else random.choice(["R(*)", "Z"])
    return quoted(io_parts.word(random)) if is_string else io_parts.number(random)


def probe(random: Random) -> list[str]:
    strings = [random.random() < 0.3 for _ in range(random.choice([0, 1, 1, 1, 2, 2, 3, 4]))]
    using = f" USING {quoted(io_parts.image_for(random, strings))}" if random.random() < 0.85 else ""
    to_buffer = random.random() < 0.2
    # FORMAT OFF would show the last bit of a literal, which HP's BASIC does not always get right.
    exact = to_buffer and not using
    items = "".join(
        (str(random.randint(-99, 99) / random.choice([1, 4])) if exact and not is_string else item(random, is_string))
        + random.choice(",;")
        for is_string in strings
    )
    if random.random() < 0.1:
        items += "END"
    elif using or random.random() < 0.6:
        items = items[:-1]
    rest = using + (f";{items}" if items else "")
    if to_buffer:
        return [f"ASSIGN @B TO BUFFER [200];{random.choice(ATTRIBUTES)}", f"OUTPUT @B{rest}", "Drain(@B)"]
    return [f"OUTPUT A${rest}", "Show(A$)"]


def explain(lines: list[str], ours: str, theirs: str) -> str | None:
    text = " ".join(lines)
    if re.search(r"[1-9L]L", text) and re.search(r'EOL ""|EOL "<=>"', text):
        return "HP's BASIC garbles a repeated L when the EOL is empty, or odd on a WORD path"
    if re.search(r"[,;]END\b", text) and "USING" in text and (theirs.startswith("!") or "W" in text):
        return "with END, HP's BASIC holds a byte back: an error loses it, and W is misaligned"
    return None
