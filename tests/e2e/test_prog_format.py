"""Reading and writing HP's tokenised PROG files; with HP9K_ROMS, against HP's BASIC itself."""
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
HP_MARK = bytes.fromhex("00000000 FFFFFFFF")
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


def main_lines(file):
    first, end = struct.unpack_from(">I10xI", file, MAIN + 0x1A)
    return file[MAIN + first : MAIN + end]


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


def statements():
    rows = [row.split(b"\t") for row in (CONFORMANCE / "syntax.tsv").read_bytes().splitlines()]
    return [row[1] for row in rows if row[0] == b"ok"] + FORMS.read_bytes().splitlines()


class ProgramsOnDisc(Hp9kTest):
    """Programs are put on disc.lif as ASCII files S0, S1 and so on."""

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

    def for_each(self, programs, steps, *machine):
        self.write("keys", "".join(map(steps.format, range(len(programs)))))
        options = ["--disc", "702=disc.lif", "--keys", "keys", "--max-seconds", 1500]
        return self.run_basic("END", *machine, *options, status=None).stdout

    def store(self, programs, *machine):
        """Has our BASIC STORE them as P0, P1 and so on, and gives the files."""
        self.make_disc(programs)
        self.for_each(programs, 'GET "S{0}"\nSTORE "P{0}"\n', *machine)
        image = (self.folder / "disc.lif").read_bytes()
        return [image[directory(image)[f"P{n}"]] for n in range(len(programs))]


class Store(ProgramsOnDisc):
    def test_the_recorded_programs_are_stored_in_hps_format(self):
        listings = [(PROGS / f"{name}.lst").read_bytes() for name in NAMES]
        files = self.store(listings, "--model", "9816")
        self.hp9k("disc", "get", "disc.lif", "--all", "files")
        for n, listing in enumerate(listings):
            with self.subTest(NAMES[n]):
                self.assertEqual(files[n][:8], HP_MARK)
                self.assertEqual((self.folder / "files" / f"P{n}").read_bytes(), listing)

    def test_tokens_are_hps(self):
        image = self.disc("progs", "progs.lif").read_bytes()
        (ours,) = self.store([(PROGS / "P06.lst").read_bytes()])
        self.assertEqual(main_lines(ours), main_lines(image[directory(image)["P06"]]))

    def test_every_statement_of_basic_5_has_tokens(self):
        short = [line for line in statements() if not re.search(rb"\d{16}", line)]
        self.assertEqual({file[:8] for file in self.store(in_programs(short))}, {HP_MARK})

    def test_what_hps_format_cannot_hold_is_stored_as_text(self):
        lines = [b"WILDCARDS OFF", b'COPY "A" TO "B";PURGE', b"X=" + b"+".join([b"1.5"] * 30)]
        lines += [b"X=" + b"(" * 20 + b"1" + b")" * 20, b"! " + b"x" * 250]
        for n, file in enumerate(self.store(in_programs(lines, size=1))):
            self.assertIn(b"hp9k program", file)
            self.assertEqual(self.hp9k("list", f"disc.lif:P{n}").stdout, f"1 {lines[n].decode()}\n")


@needs_hp_roms
class LoadedByHpBasic(ProgramsOnDisc):
    def test_programs_run_as_they_do_from_text(self):
        # One has a constant too long for tokens, and one a constant that HP gets a bit wrong.
        left_out = ("format-literals", "real-precision")
        paths = [*CONFORMANCE.glob("core/*.bas"), *CONFORMANCE.glob("extended/*.bas")]
        programs = [
            path.read_bytes()
            for path in sorted(paths)
            if path.stem not in left_out
            and not any(path.with_suffix(s).exists() for s in (".in", ".keys"))
            and not re.search(rb"TIME|702|CREATE|PAUSE", path.read_bytes())
        ]
        for at in range(0, len(programs), 40):
            with self.subTest(first=at):
                batch = programs[at : at + 40]
                self.store(batch)
                loaded = self.for_each(batch, 'LOAD "P{0}"\nRUN\n', *hp_basic())
                got = self.for_each(batch, 'GET "S{0}"\nRUN\n', *hp_basic())
                self.assertGreater(got.count("\n"), len(batch))
                self.assertEqual(loaded.split("\n"), got.split("\n"))

    def test_a_loaded_program_can_be_edited_and_extended(self):
        programs = [b"10 A=1\n900 Twice(A)\n910 PRINT A\n920 END", b"1 SUB Twice(X)\n2 X=2*X\n3 SUBEND"]
        self.store(programs)
        added = "".join(f"{20 + n} Variable_{n}=A+1\n" for n in range(20)) + "50 A=Variable_19\n"
        steps = f'LOAD "P0"\n{added}LOADSUB ALL FROM "P1"\nREN\nRUN\n'
        for card in ("basic51.bin", "basic40.bin"):
            self.assertEqual(self.for_each(programs[:1], steps, *hp_basic(card=card)), " 4 \n")


@needs_hp_roms
class StoredByHpBasic(ProgramsOnDisc):
    """HP's BASIC GETs each program, STOREs it, and SAVEs it, which writes what LIST shows."""

    def check_batch(self, programs, card, commands):
        self.make_disc(programs)
        steps = 'SCRATCH\nGET "S{0}"\n' + commands + 'STORE "P{0}"\nSAVE "L{0}"\n'
        self.for_each(programs, steps, *hp_basic(card=card))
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
        self.check(in_programs(statements()))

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
