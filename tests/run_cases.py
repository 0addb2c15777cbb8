#!/usr/bin/env python3
"""Run BASIC cases and compare each with its recorded result (see conformance/README.md).

usage: run_cases.py PROGRAM PATH... [-q] [-- options for hp9k run]

A PATH is a folder of cases, one NAME.bas or a syntax table. -q names the failures and no more.
"""
import difflib
import lzma
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

CONFORMANCE = Path(__file__).resolve().parent / "conformance"
FOLDERS_WITHOUT_DISC = ("core", "timing")
HOST_SECONDS = 120


@dataclass
class Runner:
    program: str
    options: list[str]

    def run(self, folder: Path, options: list[str], typed: bytes = b"") -> tuple[int, str, str]:
        command = [self.program, "run", "case.bas", "--max-seconds", "300", *options, *self.options]
        try:
            done = subprocess.run(
                command, input=typed, cwd=folder, capture_output=True, timeout=HOST_SECONDS
            )
        except subprocess.TimeoutExpired:
            return -1, "", f"no end in {HOST_SECONDS} s"
        return done.returncode, *(out.decode(errors="replace") for out in (done.stdout, done.stderr))

    def check_case(self, case: Path, folder: Path) -> str:
        """Return what is wrong with the case, or an empty string."""
        keys, typed, error, picture = (case.with_suffix(s) for s in (".keys", ".in", ".err", ".pbm"))
        shutil.copy(case, folder / "case.bas")
        options = []
        if case.parent.name not in FOLDERS_WITHOUT_DISC:
            blank = lzma.decompress((CONFORMANCE / "discs" / "blank.lif.xz").read_bytes())
            (folder / "disc.lif").write_bytes(blank)
            options += ["--disc", "702=disc.lif"]
        if keys.exists():
            options += ["--keys", str(keys)]
        if picture.exists():
            options += ["--dump-graphics", "plane.pbm"]
        if case.parent.name == "graphics" and "--model" not in self.options:
            options += ["--model", "9816"]

        status, got, message = self.run(folder, options, typed.read_bytes() if typed.exists() else b"")
        if case.parent.name == "timing":
            got = re.sub(r"(?m)^SECONDS.*\n", "", got)
        want = case.with_suffix(".out").read_bytes().decode("hp_roman8")
        if got != want:
            lines = difflib.unified_diff(want.split("\n"), got.split("\n"), "want", "got", lineterm="", n=0)
            return "\n".join(list(lines)[2:24]) + "\n" + message
        if error.exists() and not re.search(re.escape(error.read_text().strip()) + r"\b", message):
            return f"wanted {error.read_text().strip()}, got: {message}"
        if status not in ((1,) if error.exists() else (0, 1) if keys.exists() else (0,)):
            return f"exit status {status}: {message}"
        if picture.exists() and pixels(folder / "plane.pbm") != pixels(picture):
            return "the graphics plane differs"
        return ""

    def check_syntax(self, table: Path, folder: Path) -> dict[str, str]:
        """GET all the statements as one program and LIST it; a refused line becomes a comment."""
        rows = [line.split("\t") for line in table.read_text().splitlines()]
        (folder / "case.bas").write_text("".join(f"{n} {row[1]}\n" for n, row in enumerate(rows, 1)))
        (folder / "keys").write_text('PRINTER IS 701;WIDTH OFF\nPRINT "LISTING"\nLIST\n')
        listing = self.run(folder, ["--keys", "keys"])[1].partition("LISTING\n")[2]
        listed = {int(n): text.rstrip() for n, text in re.findall(r"(?m)^(\d+) *(.*)$", listing)}
        faults = {}
        for number, (verdict, typed, *form) in enumerate(rows, 1):
            got = listed.get(number, "")
            if verdict == "ok":
                faults[typed] = "" if got == form[0].strip() else f"listed as: {got}"
            else:
                faults[typed] = "" if got.startswith("!") else f"accepted as: {got}"
        return faults


def pixels(pbm: Path) -> list[bytes]:
    return re.split(rb"\s", pbm.read_bytes(), maxsplit=3) if pbm.exists() else []


def check(runner: Runner, path: Path) -> dict[str, str]:
    if path.is_dir():
        cases = sorted(path.glob("*.bas"))
        return {name: fault for case in cases for name, fault in check(runner, case).items()}
    with tempfile.TemporaryDirectory() as folder:
        if path.suffix == ".tsv":
            return runner.check_syntax(path, Path(folder))
        return {f"{path.parent.name}/{path.stem}": runner.check_case(path, Path(folder))}


def main(arguments: list[str]) -> int:
    split = arguments.index("--") if "--" in arguments else len(arguments)
    names = [argument for argument in arguments[:split] if argument != "-q"]
    if len(names) < 2:
        sys.exit(__doc__)
    runner = Runner(str(Path(names[0]).resolve()), arguments[split + 1 :])
    disputed = {line.split("\t")[0] for line in (CONFORMANCE / "disputed.tsv").read_text().splitlines()}
    faults: dict[str, str] = {}
    for name in names[1:]:
        faults |= check(runner, Path(name).resolve())
    skipped = [name for name, fault in faults.items() if fault and name in disputed]
    failed = [name for name, fault in faults.items() if fault and name not in disputed]
    for name in failed:
        print("FAIL", name, "" if "-q" in arguments else "\n" + faults[name].rstrip())
    passed = len(faults) - len(failed) - len(skipped)
    print(f"{passed} passed, {len(failed)} failed, {len(skipped)} skipped")
    return 1 if failed or not faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
