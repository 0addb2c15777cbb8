"""What end-to-end tests share: a scratch folder, and running hp9k in it."""
import lzma
import os
import shutil
import struct
import subprocess
import tempfile
import time
import unittest
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HP9K = Path(os.environ.get("HP9K", ROOT / "build" / "hp9k"))
CONFORMANCE = ROOT / "tests" / "conformance"
SAMPLES = ROOT / "tests" / "samples"
ROMS = Path(os.environ.get("HP9K_ROMS", ""))

# Whoever runs the tests may have a configuration file.
os.environ["XDG_CONFIG_HOME"] = os.devnull

needs_hp_roms = unittest.skipUnless("HP9K_ROMS" in os.environ, "HP9K_ROMS is not set")


def needs_programs(*names):
    missing = [name for name in names if not shutil.which(name)]
    return unittest.skipIf(missing, f"not installed: {' '.join(missing)}")


def read_png(path):
    """The rows of one of hp9k's pictures, each a list of 0xRRGGBB."""
    data, chunks, at = path.read_bytes(), {}, 8
    while at < len(data):
        length, name = struct.unpack_from(">I4s", data, at)
        chunks[name] = chunks.get(name, b"") + data[at + 8 : at + 8 + length]
        at += length + 12
    width, height = struct.unpack_from(">II", chunks[b"IHDR"])
    palette = [int.from_bytes(rgb, "big") for (rgb,) in struct.iter_unpack("3s", chunks[b"PLTE"])]
    raster = zlib.decompress(chunks[b"IDAT"])
    rows = [raster[y * (width + 1) : (y + 1) * (width + 1)] for y in range(height)]
    assert all(row[0] == 0 for row in rows), "a filtered row"
    return [[palette[pen] for pen in row[1:]] for row in rows]


def hp_basic(model="9816", card="basic51.bin"):
    """The options that put HP's firmware in place of ours."""
    return ["--model", model, "--boot-rom", ROMS / "rom30.bin", "--rom-card", ROMS / card]


def numbered(source):
    """Gives the lines of a program the numbers 10, 20 and so on."""
    lines = source.strip().splitlines()
    return "".join(f"{10 * n} {line.strip()}\n" for n, line in enumerate(lines, 1))


class Hp9kTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def until(self, condition, describe=lambda: ""):
        """Waits for a true value, however slow the host is."""
        deadline = time.monotonic() + 120
        while not (value := condition()):
            if time.monotonic() > deadline:
                self.fail(f"gave up waiting\n{describe()}")
            time.sleep(0.02)
        return value

    def start(self, *command, **settings):
        """Starts a process that does not outlive the test."""
        process = subprocess.Popen([*map(str, command)], cwd=self.folder, **settings)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def disc(self, name="blank", file="disc.lif"):
        """Unpacks one of the discs that HP's BASIC wrote."""
        packed = (CONFORMANCE / "discs" / f"{name}.lif.xz").read_bytes()
        return self.write(file, lzma.decompress(packed))

    def hp9k(self, *arguments, stdin="", status=0, env=None):
        """Runs hp9k in the scratch folder, and checks its exit status unless that is None."""
        done = subprocess.run(
            [HP9K, *map(str, arguments)],
            input=stdin if isinstance(stdin, bytes) else stdin.encode(),
            cwd=self.folder,
            env=os.environ | (env or {}),
            capture_output=True,
            timeout=300,
        )
        done.stdout, done.stderr = (s.decode(errors="replace") for s in (done.stdout, done.stderr))
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def run_basic(self, source, *options, **settings):
        """Runs a program that is given without line numbers."""
        self.write("program.bas", numbered(source))
        return self.hp9k("run", "program.bas", *options, **settings)
