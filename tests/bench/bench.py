#!/usr/bin/env python3
"""Prints medians and ratios from one run. docs/performance.md has the method."""

import argparse
import subprocess
from pathlib import Path

import cores


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--peers", type=Path, help="a folder of other emulators' harnesses")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each workload")
    arguments = parser.parse_args()

    build = arguments.build.resolve()
    subprocess.run(["cmake", "--build", build, "--target", "bench"], check=True, stdout=subprocess.DEVNULL)
    cores.report(build, arguments.peers and arguments.peers.resolve(), arguments.repeats)


if __name__ == "__main__":
    main()
