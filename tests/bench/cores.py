"""The processor core against peers, on the same binaries.

A peer is an executable `core-NAME` that takes `68000|68020 IMAGE`, runs the image as
workloads/start.S describes, and prints D0 in hex and the CPU seconds that the run took.
"""

import statistics
import subprocess
import sys
from pathlib import Path

CPUS = ("68000", "68020")


def run(program: Path, cpu: str, image: Path) -> list[str]:
    return subprocess.run([program, cpu, image], check=True, capture_output=True, text=True).stdout.split()


def measure(programs: list[Path], cpu: str, image: Path, repeats: int) -> list[float]:
    """Millions of instructions a second for each program. The first counts the instructions."""
    rounds = [[run(program, cpu, image) for program in programs] for _ in range(repeats)]
    checksum, _, instructions, _ = rounds[0][0]
    rates = []
    for program, results in zip(programs, zip(*rounds)):
        if any(int(result[0], 16) != int(checksum, 16) for result in results):
            sys.exit(f"{program.name} and {programs[0].name} disagree on {image.name}")
        rates.append(int(instructions) / 1e6 / statistics.median(float(result[1]) for result in results))
    return rates


def print_row(label: str, rates: list[float]) -> None:
    peers = "".join(f"{rate:12.0f}{rates[0] / rate:7.2f}" for rate in rates[1:])
    print(f"{label:22}{rates[0]:6.0f}{peers}", flush=True)


def report(build: Path, peers: Path | None, repeats: int) -> None:
    others = sorted(peers.glob("core-*")) if peers else []
    names = "".join(f"{peer.name.removeprefix('core-'):>12}{'ratio':>7}" for peer in others)
    print(f"{'M instructions/s':22}{'hp9k':>6}{names}")
    for cpu in CPUS:
        rows = []
        for image in sorted((build / "bench").glob(f"{cpu}-*.bin")):
            rows.append(measure([build / "bench_core", *others], cpu, image, repeats))
            print_row(image.stem.replace("-", " "), rows[-1])
        print_row(f"{cpu} geometric mean", [statistics.geometric_mean(column) for column in zip(*rows)])
