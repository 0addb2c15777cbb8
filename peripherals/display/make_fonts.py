"""Writes the fonts of font.h as C.

usage: make_fonts.py FOLDER_OF_X11_MISC_FONTS OUTPUT.c
"""
import gzip
import struct
import sys
from dataclasses import dataclass
from pathlib import Path

Dots = set[tuple[int, int]]  # x to the right and y down, from the left end of the baseline

METRICS, BITMAPS, ENCODINGS = 1 << 2, 1 << 3, 1 << 5
BIG_ENDIAN, LEFT_BIT_HIGH, COMPRESSED = 1 << 2, 1 << 3, 1 << 8
NO_GLYPH = 0xFFFF

# With DISPLAY FUNCTIONS on, a control code shows as two small letters on a diagonal.
CONTROL_NAMES = dict(
    enumerate(
        "NU SH SX EX ET EQ AK BL BS HT LF VT FF CR SO SI "
        "DL D1 D2 D3 D4 NK SY EB CN EM SB EC FS GS RS US".split()
    )
)
CONTROL_NAMES |= enumerate("CL IV BG IB UL IU BU IA WH RD YE GR CY BE MG BK".split(), 128)
CONTROL_NAMES |= {code: f"{code:02X}" for code in range(144, 160)}
DELETE, FUNCTION_KEY = 127, 255
# For Roman-8's spacing accents and lira, where a small font lacks them.
LOOK_ALIKES = {"\u02cb": "`", "\u02ca": "\u00b4", "\u20a4": "\u00a3"}


class PcfFont:
    """An X11 bitmap font."""

    def __init__(self, path: Path) -> None:
        self.data = gzip.decompress(path.read_bytes())
        (count,) = struct.unpack_from("<I", self.data, 4)
        entries = (struct.unpack_from("<4I", self.data, 8 + 16 * i) for i in range(count))
        self.tables = {kind: (form, start + 4) for kind, form, _, start in entries}
        wanted = {METRICS: COMPRESSED, BITMAPS: BIG_ENDIAN | LEFT_BIT_HIGH, ENCODINGS: BIG_ENDIAN}
        if any(self.tables[kind][0] & bits != bits for kind, bits in wanted.items()):
            sys.exit(f"{path}: not the PCF layout that Debian's xfonts-base has")

    def read(self, table: int, layout: str, offset: int) -> tuple[int, ...]:
        return struct.unpack_from(">" + layout, self.data, self.tables[table][1] + offset)

    def index(self, character: str) -> int:
        first, last, first_page, _ = self.read(ENCODINGS, "4H", 0)
        page, low = divmod(ord(character), 256)
        place = (page - first_page) * (last - first + 1) + low - first
        return self.read(ENCODINGS, "H", 10 + 2 * place)[0]

    def dots(self, character: str) -> Dots:
        index = self.index(character)
        if index == NO_GLYPH:
            return self.dots(LOOK_ALIKES[character])
        left, right, _, ascent, descent = (n - 128 for n in self.read(METRICS, "5B", 2 + 5 * index))
        (count,) = self.read(BITMAPS, "I", 0)
        start = 4 + 4 * count + 16 + self.read(BITMAPS, "I", 4 + 4 * index)[0]
        padding = 1 << (self.tables[BITMAPS][0] & 3)
        stride = -(-(right - left) // (8 * padding)) * padding
        return {
            (left + x, y - ascent)
            for y in range(ascent + descent)
            for x in range(right - left)
            if self.read(BITMAPS, "B", start + y * stride + x // 8)[0] << x % 8 & 0x80
        }


@dataclass
class Design:
    name: str
    source: str
    width: int
    height: int
    left: int  # of the source's cell, in ours
    baseline: int
    zoom: int  # our dots for each of the source's
    smear: int  # further dots that the beam stays on


DESIGNS = [
    Design("font_9816", "8x13", 10, 12, left=1, baseline=10, zoom=1, smear=1),
    Design("font_9826", "6x12", 8, 12, left=1, baseline=9, zoom=1, smear=0),
    Design("font_9836", "9x15", 18, 15, left=0, baseline=12, zoom=2, smear=1),
    Design("font_98543", "9x15", 12, 15, left=1, baseline=12, zoom=1, smear=1),
]


def place(design: Design, dots: Dots, smear: int) -> Dots:
    """From the source's coordinates to those of the cell."""
    spread = range(design.zoom + smear)
    return {
        (design.left + x * design.zoom + i, y + design.baseline) for x, y in dots for i in spread
    }


def glyph(design: Design, font: PcfFont, small: PcfFont, code: int) -> Dots:
    inside = {(x, y) for x in range(design.width - 1) for y in range(design.height - 1)}
    if code in CONTROL_NAMES:
        first, second = (small.dots(letter) for letter in CONTROL_NAMES[code])
        diagonal = {(x, y - 4) for x, y in first} | {(x + 4, y + 1) for x, y in second}
        return place(design, diagonal, 0)
    if code == DELETE:
        return {(x, y) for x, y in inside if (x // design.zoom + y) % 2}
    if code == FUNCTION_KEY:
        return inside - glyph(design, font, small, ord("K"))
    dots = font.dots(bytes([code]).decode("hp_roman8"))
    # Smearing stops short of a one-dot gap, or m and w would fill in.
    if design.zoom == 1:
        crowded = {(x, y) for x, y in dots if (x + 2, y) in dots}
        return place(design, dots - crowded, design.smear) | place(design, crowded, 0)
    return place(design, dots, design.smear)


def definition(design: Design, folder: Path) -> str:
    font, small = (PcfFont(folder / f"{name}.pcf.gz") for name in (design.source, "4x6"))
    lines = [f"const struct font {design.name} = {{{design.width}, {design.height}, {{"]
    for code in range(256):
        dots = glyph(design, font, small, code)
        rows = (
            sum(1 << design.width - 1 - x for x in range(design.width) if (x, y) in dots)
            for y in range(design.height)
        )
        lines.append("    {" + ", ".join(map(hex, rows)) + "},")
    return "\n".join([*lines, "}};\n"])


def main(folder: str, output: str) -> None:
    fonts = (definition(design, Path(folder)) for design in DESIGNS)
    Path(output).write_text('#include "peripherals/display/font.h"\n' + "".join(fonts))


if __name__ == "__main__":
    main(*sys.argv[1:])
