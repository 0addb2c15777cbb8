"""Whole machines on a busy BASIC program, and the 9816 under HP's BASIC against peers.

Each time is the difference between a long and a short run, which takes out start-up and loading.
A peer is an executable `machine-NAME` that takes `BOOT_ROM ROM_CARD LINES`, types the lines into
a 9816, and exits at the program's BEEP.
"""

import re
import resource
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

PASSES = 20000
PROGRAM = """\
10 FOR I=1 TO {passes}
20 X=X+SQR(I)*2/3
30 A$=VAL$(I MOD 100)
40 NEXT I
50 BEEP
60 END
"""

Command = Callable[[Path], list[str | Path]]


class Cost(NamedTuple):
    host_seconds: float
    emulated_seconds: float
    instructions: float


def statistic(text: str, name: str) -> float:
    found = re.search(rf"^{name}: ([\d.]+)", text, re.MULTILINE)
    return float(found[1]) if found else 0.0


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Command, text: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "busy.bas"
        program.write_text(text)
        start = children_seconds()
        errors = subprocess.run(command(program), check=True, capture_output=True, text=True).stderr
    return Cost(children_seconds() - start, statistic(errors, "emulated seconds"), statistic(errors, "instructions"))


def measure(command: Command, repeats: int, ending: str = "") -> Cost:
    differences = []
    for _ in range(repeats):
        long, short = (run(command, PROGRAM.format(passes=passes) + ending) for passes in (PASSES, 1))
        differences.append([a - b for a, b in zip(long, short)])
    return Cost(*map(statistics.median, zip(*differences)))


def report_ours(label: str, build: Path, options: list[str | Path], repeats: int) -> Cost:
    command = [build / "hp9k", "run", "--stats", "--max-seconds", "600", *options]
    cost = measure(lambda program: [*command, program], repeats)
    print(
        f"{label:30}{cost.host_seconds:8.3f}{cost.emulated_seconds / cost.host_seconds:14.0f}"
        f"{cost.instructions / 1e6 / cost.host_seconds:18.0f}",
        flush=True,
    )
    return cost


def report(build: Path, peers: Path | None, roms: Path | None, repeats: int) -> None:
    print(f"{'A busy BASIC program':30}{'host s':>8}{'x real time':>14}{'M instructions/s':>18}")
    for model in ("320", "9816"):
        report_ours(f"{model}, our BASIC", build, ["--model", model], repeats)
    if not roms:
        return
    boot, card = roms / "rom30.bin", roms / "basic51.bin"
    ours = report_ours("9816, HP's BASIC", build, ["--model", "9816", "--boot-rom", boot, "--rom-card", card], repeats)
    for peer in sorted(peers.glob("machine-*")) if peers else []:
        seconds = measure(lambda lines: [peer, boot, card, lines], repeats, "RUN\n").host_seconds
        label = f"the same on {peer.name.removeprefix('machine-')}"
        print(f"{label:30}{seconds:8.3f}  ratio {seconds / ours.host_seconds:.1f}", flush=True)
