#!/usr/bin/env python3
"""Measures HP's BASIC 5.1 on our 9816 and our Model 320, and rewrites basic/pace/costs.def.

Each probe of pace_probes.tsv gives one equation: the time of a pass under HP's BASIC equals the
costs that our kernel charges for it. They are solved by least squares, with no cost below zero.
HP's times are kept in the build folder; delete pace-times.json there after a change to the machines.
"""

import argparse
import json
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from interpreters import BOOT_ROMS

HERE = Path(__file__).resolve().parent
TABLE = HERE.parents[1] / "basic" / "pace" / "costs.def"
TICKS_PER_SECOND = 10_000_000
HEADING = """\
/* What HP's BASIC 5.1 takes for each thing, in tenths of a microsecond, on a Series 200 and on a
 * Model 320. Written by tests/bench/calibrate_pace.py. Includers define COST and KEYWORD. */
"""

VARIABLES = """\
COM /Probe/ Shared
INTEGER J,K,L,Pass
COMPLEX V,W
DIM A$[160],B$[80],C$[80],L$[80],A(49),E(49),B(7,7),C(7,7),S(0),T(0)
K=1
L=7
Y=3.14159
Z=2.71828
U=.7
Big=1234.56
Zero=0
Two=2
Whole=37
Large=1234567
V=CMPLX(Y,Z)
B$="ABCDEFGHIJ"
C$="a"
L$=RPT$("Quick brown ",5)
FOR J=0 TO 63
IF J<50 THEN A(J)=J*.37 MOD 1.1+.1
B(J DIV 8,J MOD 8)=1/(J MOD 11+1.3)+(J MOD 9=0)
NEXT J"""
CALLED = """\
SUB None
SUBEND
SUB Three(A,B,C)
SUBEND
DEF FNSame(A)
RETURN A
FNEND
DEF FNText$(A$)
RETURN A$
FNEND
SUB Locals(A)
INTEGER I,J,K
REAL U,V,W,X,Y
SUBEND
SUB Arrays(A(*),A$)
SUBEND
SUB Common
COM /Probe/ Shared
SUBEND
SUB Delay(Count)
FOR I=1 TO Count
NEXT I
SUBEND
SUB Pixels
INTEGER Limits(5)
GINIT
GESCAPE CRT,3;Limits(*)
WINDOW Limits(0),Limits(2),Limits(1),Limits(3)
CLIP 0,399,0,299
SUBEND"""
# Passes are tripled until they last long enough, after some that scroll the screen full.
TIMED = """\
Passes=20
Again: T0=TIMEDATE
{loop}
T0=TIMEDATE-T0
IF T0<{seconds} AND Passes<30000 THEN
Passes=MIN(30000,Passes*MAX(1.5,1.1*{seconds}/(T0+.02))) DIV 1
GOTO Again
END IF
OUTPUT 701;"pass";T0/Passes"""


class Probe(NamedTuple):
    name: str
    setup: str
    body: str

    def subprogram(self, name: str, around_loop: str) -> str:
        loop = f"FOR Pass=1 TO Passes\n{self.body}\nNEXT Pass"
        ending = "SUBEXIT\nRoutine: RETURN\nDATA 3,2.71828\nSUBEND"
        return f"SUB {name}\n{VARIABLES}\n{self.setup}\n{around_loop.replace('{loop}', loop)}\n{ending}"


def read_probes() -> list[Probe]:
    probes = []
    for row in (HERE / "pace_probes.tsv").read_text().splitlines():
        if not row.startswith("#"):
            name, _, lines = row.partition("\t")
            setup, _, body = lines.rpartition(" || ")
            probes.append(Probe(name, setup.replace(" | ", "\n"), body.replace(" | ", "\n")))
    return probes


def program_of(subprograms: list[str]) -> str:
    calls = [f"P{index}" for index in range(len(subprograms))]
    lines = [line for line in "\n".join([*calls, "END", *subprograms, CALLED]).splitlines() if line]
    return "".join(f"{number} {line}\n" for number, line in enumerate(lines, 1))


def run(command: list[str | Path], *programs: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder) / f"{index}.bas" for index in range(len(programs))]
        for path, program in zip(paths, programs):
            path.write_text(program)
        return subprocess.run([*command, *paths], check=True, stdout=subprocess.PIPE, text=True).stdout


def measure(command: list[str | Path], model: str, probes: list[Probe]) -> list[float]:
    """The ticks of one pass of each probe."""
    timed = "PRINTER IS CRT\n" + TIMED.replace("{seconds}", "4" if model == "9816" else "2")
    ticks = []
    for start in range(0, len(probes), 40):
        batch = [probe.subprogram(f"P{i}", timed) for i, probe in enumerate(probes[start : start + 40])]
        lines = run([*command, "--model", model], program_of(batch)).splitlines()
        ticks += [float(line.split()[1]) * TICKS_PER_SECOND for line in lines if line.startswith("pass")]
    return ticks


def hp_ticks(build: Path, roms: Path, model: str, probes: list[Probe]) -> list[float]:
    """The same under HP's BASIC, measuring only the probes that are new."""
    store = build / "pace-times.json"
    known: dict[str, float] = json.loads(store.read_text()) if store.exists() else {}
    keys = [f"{model}: {probe.setup} || {probe.body}" for probe in probes]
    new = {key: probe for key, probe in zip(keys, probes) if key not in known}
    firmware = ["--boot-rom", roms / BOOT_ROMS[model], "--rom-card", roms / "basic51.bin"]
    known.update(zip(new, measure([build / "hp9k", "run", *firmware], model, list(new.values())), strict=True))
    store.write_text(json.dumps(known))
    return [known[key] for key in keys]


def count(build: Path, probe: Probe) -> list[float]:
    """How often our kernel charges each cost in one pass."""
    programs = (program_of([probe.subprogram("P0", f"Passes={passes}\n{{loop}}")]) for passes in (20, 24))
    return [int(charges) / 4 for charges in run([build / "pace-model"], *programs).split()]


def solve_linear(rows: list[list[float]]) -> list[float]:
    """Gauss-Jordan elimination; each row ends with its right-hand side."""
    for column in range(len(rows)):
        best = max(range(column, len(rows)), key=lambda row: abs(rows[row][column]))
        rows[column], rows[best] = rows[best], rows[column]
        pivot = rows[column] = [value / rows[column][column] for value in rows[column]]
        for index, row in enumerate(rows):
            if index != column and row[column]:
                rows[index] = [value - row[column] * other for value, other in zip(row, pivot)]
    return [row[-1] for row in rows]


def fit(counts: list[list[float]], ticks: list[float], held: set[int]) -> list[int]:
    """Minimises the relative errors. The most negative cost joins those held at 0, until none is left."""
    equations = [[(i, n / time) for i, n in enumerate(row) if n] for row, time in zip(counts, ticks)]
    size = len(counts[0])
    while True:
        normal = [[0.0] * (size + 1) for _ in range(size)]
        for terms in equations:
            for i, a in terms:
                normal[i][size] += a
                for j, b in terms:
                    normal[i][j] += a * b
        for i in range(size):
            if i in held or not normal[i][i]:
                normal[i] = [float(j == i) for j in range(size + 1)]
            # A trace of damping shares out costs that only ever occur together.
            normal[i][i] *= 1 + 1e-7
        costs = solve_linear(normal)
        if min(costs) > -0.5:
            return [round(cost) for cost in costs]
        held.add(costs.index(min(costs)))


def write_table(names: list[str], columns: list[list[int]]) -> None:
    macros = ("KEYWORD" if name.startswith('"') else "COST" for name in names)
    TABLE.write_text(HEADING + "".join(f"{m}({n}, {a}, {b})\n" for m, n, a, b in zip(macros, names, *columns)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("roms", type=Path, help="a folder with HP's rom30.bin, rom_d.bin and basic51.bin")
    arguments = parser.parse_args()
    build = arguments.build.resolve()

    probes = read_probes()
    names = sorted((probe.name for probe in probes if probe.name), key=lambda name: name.startswith('"'))
    rows = {name: costs for name, *costs in re.findall(r"(?m)^\w+\((.*), (\d+), (\d+)\)$", TABLE.read_text())}
    if names != list(rows):  # the kernel takes its list of costs from the table
        write_table(names, [[int(rows.get(name, "00")[column]) for name in names] for column in range(2)])
    subprocess.run(["cmake", "--build", build, "--target", "hp9k", "pace-model"], check=True, stdout=subprocess.DEVNULL)
    counts = [count(build, probe) for probe in probes]
    for name, *charges in zip(names, *counts):
        if not any(charges):
            print("no probe is charged", name)
    columns = []
    for model in BOOT_ROMS:
        ticks = hp_ticks(build, arguments.roms, model, probes)
        unused = {index for index, name in enumerate(names) if model == "320" and name.startswith("SOFT_")}
        columns.append(fit(counts, ticks, unused))
        for probe, row, time in zip(probes, counts, ticks):
            ratio = sum(n * cost for n, cost in zip(row, columns[-1])) / time
            if abs(ratio - 1) > 0.1:
                print(f"{model}: the costs give {ratio:.2f} of HP's time for", probe.body.replace("\n", " | "))
    write_table(names, columns)


if __name__ == "__main__":
    main()
