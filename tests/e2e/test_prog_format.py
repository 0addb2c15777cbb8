"""HP's tokenised PROG files: those of progs.lif and, with HP9K_ROMS, many that HP's BASIC STOREs."""
import random
import re
import struct
import unittest
from pathlib import Path

from support import CONFORMANCE, Hp9kTest, hp_basic, needs_hp_roms

PROGS = CONFORMANCE / "discs" / "progs"
FORMS = Path(__file__).with_name("prog_forms.txt")
NAMES = [f"P{n:02}" for n in range(1, 41)]
ASCII = 1
MAIN = 12  # where the first context starts


def directory(image):
    """Where each file of a LIF image lies, as a slice."""
    start, blocks = struct.unpack_from(">I4xI", image, 8)
    found = {}
    for at in range(start * 256, (start + blocks) * 256, 32):
        name, kind, first, size = struct.unpack_from(">10sHII", image, at)
        if kind == 0xFFFF:
            break
        found[name.decode().strip()] = slice(first * 256, (first + size) * 256)
    return found


class RecordedPrograms(Hp9kTest):
    def setUp(self):
        super().setUp()
        self.image = self.disc("progs", "progs.lif")

    def patch(self, name, old, new, start=0):
        image = bytearray(self.image.read_bytes())
        place = directory(image)[name]
        at = image.index(old, place.start + start, place.stop)
        image[at : at + len(new)] = new
        self.image.write_bytes(image)

    def listing(self, name):
        return (PROGS / f"{name}.lst").read_text()

    def test_list_and_disc_get_give_what_hp_lists(self):
        self.hp9k("disc", "get", "progs.lif", "--all", "files")
        for name in NAMES:
            with self.subTest(name):
                self.assertEqual(self.hp9k("list", f"progs.lif:{name}").stdout, self.listing(name))
                self.assertEqual((self.folder / "files" / name).read_text(), self.listing(name))

    def test_run_prints_what_hp_prints(self):
        for name in NAMES:
            with self.subTest(name):
                out = PROGS / f"{name}.out"
                done = self.hp9k("run", f"progs.lif:{name}")
                self.assertEqual(done.stdout, out.read_text() if out.exists() else "")

    def test_the_kernel_loads_them_on_both_processors(self):
        loads = "".join(f'LOAD "{name}"\nLIST\n' for name in NAMES)
        self.write("keys", "PRINTER IS CRT;WIDTH OFF\n" + loads)
        for model in ("9816", "320"):
            with self.subTest(model):
                done = self.run_basic(
                    "END", "--model", model, "--disc", "702=progs.lif", "--keys", "keys"
                )
                self.assertEqual(done.stdout, "".join(map(self.listing, NAMES)))

    def test_loadsub(self):
        self.write("keys", 'LOADSUB ALL FROM "P22"\nLIST 11\n')
        done = self.run_basic("END", "--disc", "702=progs.lif", "--keys", "keys")
        subprograms = self.listing("P22")[re.search(r"\d+ SUB ", self.listing("P22")).start() :]
        self.assertEqual(re.sub(r"(?m)^\d+ +", "", done.stdout), re.sub(r"(?m)^\d+ +", "", subprograms))

    def test_an_unknown_token_is_marked_and_reported(self):
        self.patch("P06", b"\xbb\x05\x27", b"\xbb\x63\x07")
        expected = self.listing("P06").replace("PRINT A MODULO B", "<unknown token BB6307>")
        self.assertEqual(self.hp9k("list", "progs.lif:P06").stdout, expected)
        done = self.hp9k("run", "progs.lif:P06", status=1)
        self.assertIn("progs.lif:P06:10:5: ERROR 949", done.stderr)

    def test_a_damaged_line_is_marked(self):
        self.patch("P06", b"\x9b\x00\x01\xe8", b"\x9b\x00\x55\xe8")
        expected = self.listing("P06").replace("30 PRINT A+B\n", "30 <damaged line>\n", 1)
        self.assertEqual(self.hp9k("list", "progs.lif:P06").stdout, expected)

    def test_a_context_that_is_not_basic_is_marked(self):
        self.patch("P23", b"\xc2\x00\xc2\x00", b"\xc3\x00\xc3\x00", start=MAIN + 16)
        expected = re.sub(
            r"(?s) SUB ([^\n]*\n).*?\n(?=\d+ SUB )",
            r" ! <compiled code left out> CSUB \1",
            self.listing("P23"),
            count=1,
        )
        self.assertEqual(self.hp9k("list", "progs.lif:P23").stdout, expected)

    def test_a_broken_file_gives_its_first_lines_and_an_error(self):
        self.patch("P06", b"\x40\x0c\x0a\x04\x00\x1e", b"\x40\x00")
        done = self.hp9k("list", "progs.lif:P06", status=2)
        self.assertEqual(done.stdout, "10 A=7\n20 B=2\n")
        self.assertIn("damaged PROG file", done.stderr)
        self.assertIn("P06", self.hp9k("disc", "check", "progs.lif", status=1).stdout)
        self.write("keys", 'LOAD "P06"\nLIST\n')
        done = self.run_basic("END ! kept", "--disc", "702=progs.lif", "--keys", "keys", status=None)
        self.assertIn("10 END ! kept", done.stdout)


def in_programs(statements, size=100):
    return [
        b"".join(b"%d %s\n" % line for line in enumerate(statements[at : at + size], 1))
        for at in range(0, len(statements), size)
    ]


def conformance_programs():
    return [path.read_bytes() for path in sorted(CONFORMANCE.rglob("*.bas"))]


def random_constant(chance):
    def digits(least, most):
        return "".join(chance.choices("0001234567899", k=chance.randint(least, most)))

    number = chance.choice([digits(1, 15), f"{digits(0, 7)}.{digits(1, 8)}", f"{digits(1, 5)}."])
    return number + chance.choice(["", f"E{chance.randint(-280, 280)}"])


@needs_hp_roms
class StoredByHpBasic(Hp9kTest):
    """HP's BASIC GETs each program, STOREs it, and SAVEs it, which writes what LIST shows."""

    def make_disc(self, programs):
        entries, data, first = b"", b"", 2 + 3 * len(programs) // 8 + 1
        for n, program in enumerate(programs):
            lines = [line for line in program.split(b"\n") if line]
            file = b"".join(struct.pack(">H", len(s)) + s + b" " * (len(s) % 2) for s in lines)
            file += b"\xff" * (2 + (-len(file) - 2) % 256)
            place = first + len(data) // 256, len(file) // 256
            entries += struct.pack(">10sHII6xH4x", b"S%-9d" % n, ASCII, *place, 0x8001)
            data += file
        self.hp9k("disc", "new", "disc.lif", "--size", "9133", "--force")
        image = bytearray((self.folder / "disc.lif").read_bytes())
        struct.pack_into(">I", image, 16, first - 2)
        image[512 : first * 256 + len(data)] = entries.ljust((first - 2) * 256, b"\xff") + data
        self.write("disc.lif", bytes(image))

    def check_batch(self, programs, card, commands):
        self.make_disc(programs)
        steps = 'SCRATCH\nGET "S{0}"\n' + commands + 'STORE "P{0}"\nSAVE "L{0}"\n'
        self.write("keys", "".join(map(steps.format, range(len(programs)))))
        options = ["--disc", "702=disc.lif", "--keys", "keys", "--max-seconds", 20000]
        self.run_basic("END", *hp_basic(card=card), *options, status=None)
        self.hp9k("disc", "get", "disc.lif", "--all", "files", "--force")
        for n in range(len(programs)):
            ours, hps = ((self.folder / "files" / f"{kind}{n}").read_bytes() for kind in "PL")
            self.assertTrue(hps)
            self.assertEqual(ours.split(b"\n"), hps.split(b"\n"))

    def check(self, programs, commands="", cards=("basic51.bin", "basic40.bin")):
        for card in cards:
            for at in range(0, len(programs), 40):
                with self.subTest(card=card, first=at):
                    self.check_batch(programs[at : at + 40], card, commands)

    def test_conformance_programs(self):
        self.check(conformance_programs())

    def test_programs_that_have_been_run(self):
        self.check(conformance_programs(), "1 STOP\nRUN\n", ["basic51.bin"])

    def test_syntax(self):
        rows = [row.split(b"\t") for row in (CONFORMANCE / "syntax.tsv").read_bytes().splitlines()]
        statements = [row[1] for row in rows if row[0] == b"ok"]
        self.check(in_programs(statements + FORMS.read_bytes().splitlines()))

    def test_constants(self):
        chance = random.Random(1)
        self.check(in_programs([f"X={random_constant(chance)}".encode() for _ in range(500)]))

    def test_many_symbols(self):
        uses = [b"DIM V299(3)", b"ALLOCATE V298(1)", b"L:ON X GOTO 1,L", b"COM /Q/ V", b"NEXT V200"]
        self.check(in_programs([b"V%d=1" % n for n in range(300)] + uses, size=400))

    def test_columns_after_editing(self):
        for commands in ("REN 9990\n", "INDENT\n", "DEL 20,30\n15   Added:  X=1  ! new\n"):
            self.check(conformance_programs()[::20], commands, ["basic51.bin"])

    def test_secure_lines_are_hidden_but_run(self):
        self.check(in_programs([b"PRINT 1", b"PRINT 2", b"END"]), "SECURE 2,2\n", ["basic51.bin"])
        self.assertEqual(self.hp9k("list", "disc.lif:P0").stdout, "1 PRINT 1\n2*\n3 END\n")
        self.assertEqual(self.hp9k("run", "disc.lif:P0").stdout.split(), ["1", "2"])


if __name__ == "__main__":
    unittest.main()
