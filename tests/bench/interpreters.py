"""Our BASIC against HP's on the same emulated machine, in emulated seconds, which never vary."""

import statistics
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
BOOT_ROMS = {"9816": "rom30.bin", "320": "rom_d.bin"}
EMPTY_LOOP = """\
10 {declaration}
20 T0=TIMEDATE
30 FOR R=1 TO 10
40 FOR I=1 TO 30000
50 NEXT I
60 NEXT R
70 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
80 END
"""


def seconds(build: Path, program: Path, options: list[str | Path]) -> float:
    command = [build / "hp9k", "run", program, *options]
    return float(subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()[-1])


def report_group(build: Path, roms: Path, title: str, programs: list[Path]) -> None:
    print(f"\n{title:22}" + "".join(f"{model + ' HP s':>12}{'free':>7}{'hp':>7}" for model in BOOT_ROMS))
    free: dict[str, list[float]] = {model: [] for model in BOOT_ROMS}
    for program in programs:
        row = f"{program.stem:22}"
        for model, boot_rom in BOOT_ROMS.items():
            firmware = ["--boot-rom", roms / boot_rom, "--rom-card", roms / "basic51.bin"]
            theirs = seconds(build, program, ["--model", model, *firmware])
            ratios = [seconds(build, program, ["--model", model, "--pace", pace]) / theirs for pace in ("free", "hp")]
            free[model].append(ratios[0])
            row += f"{theirs:12.2f}{ratios[0]:7.2f}{ratios[1]:7.3f}"
        print(row, flush=True)
    means = (statistics.geometric_mean(ratios) for ratios in free.values())
    print(f"{'geometric mean':22}" + "".join(f"{'':12}{mean:7.3f}{'':7}" for mean in means))


def report(build: Path, roms: Path) -> None:
    report_group(build, roms, "Benchmarks", sorted((HERE.parent / "conformance" / "timing").glob("*.bas")))
    report_group(build, roms, "Other programs", sorted((HERE / "programs").glob("*.bas")))
    with tempfile.TemporaryDirectory() as folder:
        loops = [Path(folder) / f"{kind}.bas" for kind in ("INTEGER", "REAL")]
        for loop in loops:
            loop.write_text(EMPTY_LOOP.format(declaration=f"{loop.stem} I"))
        report_group(build, roms, "Empty FOR loops", loops)
