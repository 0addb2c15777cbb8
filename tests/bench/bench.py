#!/usr/bin/env python3
"""Prints medians and ratios from one run. docs/performance.md has the method."""

import argparse
import subprocess
from pathlib import Path

import cores
import interpreters
import machines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--peers", type=Path, help="a folder of other emulators' harnesses")
    parser.add_argument("--roms", type=Path, help="a folder with HP's rom30.bin, rom_d.bin and basic51.bin")
    parser.add_argument("--only", choices=("cores", "machines", "interpreters"), help="one part alone")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each workload")
    arguments = parser.parse_args()

    build = arguments.build.resolve()
    subprocess.run(["cmake", "--build", build, "--target", "bench", "hp9k"], check=True, stdout=subprocess.DEVNULL)
    peers = arguments.peers and arguments.peers.resolve()
    if arguments.only in (None, "cores"):
        cores.report(build, peers, arguments.repeats)
    if arguments.only in (None, "machines"):
        machines.report(build, peers, arguments.roms, arguments.repeats)
    if arguments.only in (None, "interpreters") and arguments.roms:
        interpreters.report(build, arguments.roms)


if __name__ == "__main__":
    main()
