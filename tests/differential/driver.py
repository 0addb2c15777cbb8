#!/usr/bin/env python3
"""Run generated probes on our BASIC and on HP's, and show where they differ.

A generator is a module probes_NAME.py in this folder, with:

    DECLARATIONS  lines that open the main program
    SUBPROGRAMS   lines that follow its END
    MODEL         optional: the only model on which our BASIC can give the same answers
    probe(random) the lines of one probe, which prints what it finds
    explain(probe, ours, theirs)  why a difference is expected, or None

An error in a probe prints its number, and the probe goes on at its next line. HP9K_ROMS names the
folder of HP's firmware.
"""
import argparse
import collections
import hashlib
import importlib
import os
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

FOLDER = Path(__file__).resolve().parent
PROBES_PER_PROGRAM = 250


@dataclass
class Difference:
    probe: list[str]
    ours: str
    theirs: str
    reason: str | None


def generator_names() -> list[str]:
    return sorted(path.stem.removeprefix("probes_") for path in FOLDER.glob("probes_*.py"))


def program_text(generator: ModuleType, probes: list[list[str]]) -> str:
    lines = [*generator.DECLARATIONS, "PRINTER IS 701", "ON ERROR GOSUB Probe_failed"]
    for number, probe in enumerate(probes):
        lines += [f'PRINT USING "K";"@@{number}"', *probe]
    lines += ["STOP", 'Probe_failed: PRINT USING "K,K";"!",ERRN', "ERROR RETURN", "END"]
    lines += generator.SUBPROGRAMS
    return "".join(f"{number} {line}\n" for number, line in enumerate(lines, 1))


def run(hp9k: Path, text: str, options: list[str]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "probes.bas"
        program.write_text(text)
        command = [str(hp9k), "run", program.name, "--max-seconds", "3000", *options]
        done = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)
    if done.returncode != 0:
        print(done.stderr.decode(errors="replace"), file=sys.stderr)
    return done.stdout.decode(errors="replace")


def run_on_hp(hp9k: Path, text: str, cache: Path | None) -> str:
    kept = cache / hashlib.sha256(text.encode()).hexdigest() if cache else None
    if kept and kept.exists():
        return kept.read_bytes().decode()
    roms = Path(os.environ["HP9K_ROMS"]).resolve()
    firmware = ["--boot-rom", str(roms / "rom30.bin"), "--rom-card", str(roms / "basic51.bin")]
    output = run(hp9k, text, ["--model", "9816", *firmware])
    if kept and output:
        kept.write_bytes(output.encode())
    return output


def answers(output: str) -> dict[int, str]:
    parts = re.split(r"@@(\d+)\n", output)
    return {int(number): text for number, text in zip(parts[1::2], parts[2::2])}


def compare(
    hp9k: Path, name: str, seed: int, count: int, model: str = "320", cache: Path | None = None
) -> list[Difference]:
    generator = importlib.import_module(f"probes_{name}")
    source = random.Random(f"{name} {seed}")
    differences = []
    for first in range(0, count, PROBES_PER_PROGRAM):
        probes = [generator.probe(source) for _ in range(min(PROBES_PER_PROGRAM, count - first))]
        text = program_text(generator, probes)
        ours = answers(run(hp9k, text, ["--model", getattr(generator, "MODEL", model)]))
        theirs = answers(run_on_hp(hp9k, text, cache))
        for number, probe in enumerate(probes):
            if number not in ours or number not in theirs:
                differences.append(Difference(probe, ours.get(number, "(not reached)"),
                                              theirs.get(number, "(not reached)"), None))
                break
            if ours[number] != theirs[number]:
                reason = generator.explain(probe, ours[number], theirs[number])
                differences.append(Difference(probe, ours[number], theirs[number], reason))
    return differences


def describe(difference: Difference) -> str:
    return "\n".join([*difference.probe, f"  ours: {difference.ours!r}", f"  HP's: {difference.theirs!r}"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("hp9k", type=Path)
    parser.add_argument("generators", nargs="*", help=f"default: {' '.join(generator_names())}")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=1000, help="probes from each generator")
    parser.add_argument("--model", default="320", help="the model that runs our BASIC")
    parser.add_argument("--cache", type=Path, help="a folder that keeps HP's answers")
    arguments = parser.parse_args()
    if "HP9K_ROMS" not in os.environ:
        parser.error("HP9K_ROMS must name the folder of rom30.bin and basic51.bin")

    unexplained = 0
    for name in arguments.generators or generator_names():
        found = compare(arguments.hp9k.resolve(), name, arguments.seed, arguments.count,
                        arguments.model, arguments.cache)
        for difference in found:
            if not difference.reason:
                print(describe(difference))
        reasons = collections.Counter(difference.reason for difference in found)
        unexplained += reasons[None]
        print(f"{name}: {arguments.count} probes, {reasons.pop(None, 0)} unexplained differences")
        for reason, times in reasons.most_common():
            print(f"  {times} explained: {reason}")
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())
