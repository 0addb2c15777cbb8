"""Loading ROM dumps; and, with HP9K_ROMS, HP's own firmware on every model."""
import io
import struct
import unittest
import zipfile

from support import ROMS, Hp9kTest, hp_basic, needs_hp_roms

# MOVE.W $140012,D0; MOVE.W D0,$7F0022; MOVE.W #8,$7F0016; STOP #$2700: exits with a card's word.
PEEK = (0x3039, 0x14, 0x12, 0x33C0, 0x7F, 0x22, 0x33FC, 8, 0x7F, 0x16, 0x4E72, 0x2700)
BOOT = struct.pack(">II64x12H", 0xFFFF00, 0x48, *PEEK)
BOOT = BOOT.ljust(0x4000, b"\0")


def card(word):
    """A 16 KB ROM card with a sound checksum and this word at offset 12 hex."""
    rom = bytearray(0x4000)
    rom[0:2], rom[0x10], rom[0x12:0x14] = b"\xf0\xff", 0x10, struct.pack(">H", word)
    rom[0x0C:0x0E] = 1, 2
    for half in (0, 1):
        total = sum(struct.unpack(">4096H", rom[half::2]))
        rom[0x20 + half : 0x24 : 2] = struct.pack(">H", 0xFFFF - total % 0xFFFF)
    return bytes(rom)


def swapped(rom):
    return b"".join(rom[i : i + 2][::-1] for i in range(0, len(rom), 2))


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def chips(rom, even, odd):
    size = len(rom) // 2 // len(even)
    return {
        name: rom[half::2][size * n :][:size]
        for half, names in enumerate((even, odd))
        for n, name in enumerate(names)
    }


class Dumps(Hp9kTest):
    def start(self, boot, rom_card, status):
        options = ["--model", 9816, "--max-seconds", 1, "--boot-rom", boot, "--rom-card", rom_card]
        return self.hp9k("run", *options, status=status)

    def test_merged_halves_and_chips(self):
        self.write("boot", BOOT)
        self.write("card", card(42))
        self.start("boot", "card@140000", 42)
        self.write("even", card(43)[0::2])
        self.write("odd", card(43)[1::2])
        names = ["5061-6539.bin", "5061-6541.bin"], ["5061-6538.bin", "5061-6540.bin"]
        self.write("boot.zip", zipped(chips(BOOT, *names)))
        self.start("boot.zip", "even,odd@140000", 43)

    def test_a_wrong_dump_is_named_for_what_it_is(self):
        self.write("boot", BOOT)
        self.write("card", card(1))
        for content, cause in [
            (swapped(card(1)), "byte-swapped"),
            (card(1)[:-100], "truncated"),
            (card(1)[:-1] + b"\1", "fails its checksum"),
            (card(1)[0::2] * 2, "give EVEN,ODD"),
            (card(1), "add its address"),
            (zipped({"u1.bin": b"1", "u9.bin": b"9"}), "chip u10 is missing"),
            (zipped({"a": b"1", "b": b"2"}), "no known ROM"),
        ]:
            with self.subTest(cause):
                self.write("bad", content)
                self.assertRegex(self.start("boot", "bad", 2).stderr, f"bad: .*{cause}")
        self.assertIn("lies between", self.start("boot", "card@400000", 2).stderr)
        self.assertIn("use --rom-card", self.start("card", "card@140000", 2).stderr)
        self.write("bad", swapped(BOOT))
        self.assertIn("byte-swapped", self.start("bad", "card@140000", 2).stderr)


@needs_hp_roms
class HpFirmware(Hp9kTest):
    def screen(self):
        return (self.folder / "screen.txt").read_text()

    def test_the_self_test_passes(self):
        self.write("no-system", card(0))
        for model in ("9816", "9826", "9836", "9836c"):
            with self.subTest(model):
                roms = ["--boot-rom", ROMS / "rom30.bin", "--rom-card", "no-system@140000"]
                options = ["--model", model, "--max-seconds", 40, "--dump-alpha", "screen.txt"]
                self.hp9k("run", *roms, *options, status=3)
                self.assertRegex(self.screen(), r"(?s)Keyboard.*HP-IB.*Bytes.*SEARCHING FOR A SYS")
                self.assertNotRegex(self.screen(), "Failed|Missing")

    def test_both_basics_run_a_program_on_every_series_200(self):
        source = 'INPUT A\nPRINT A*2;SYSTEM$("VERSION:BASIC")\nPRINT 1/0\nEND'
        for model in ("9816", "9826", "9836", "9836c"):
            for rom, version in (("basic51.bin", "5.1"), ("basic40.bin", "4.0")):
                with self.subTest(model=model, version=version):
                    done = self.run_basic(source, *hp_basic(model, rom), stdin="21\n", status=1)
                    self.assertEqual(done.stdout.split(), ["42", version])
                    self.assertRegex(done.stderr, "^ERROR 31 IN 30 ")

    def test_basic_on_the_320(self):
        if not (ROMS / "rom_d.bin").exists():
            self.skipTest("there is no Series 300 boot ROM")
        roms = ["--boot-rom", ROMS / "rom_d.bin", "--rom-card", ROMS / "basic51.bin", "--ram", "1M"]
        for display, identity in (("98546A", "6: 80H G 1"), ("98543", "6: 80HCGB15")):
            with self.subTest(display):
                done = self.run_basic('PRINT SYSTEM$("CRT ID")\nEND', *roms, "--display", display)
                self.assertEqual(done.stdout.strip(), identity)

    def test_wait_keeps_time_by_its_own_loop(self):
        done = self.run_basic("T=TIMEDATE\nWAIT 10\nPRINT TIMEDATE-T\nEND", *hp_basic())
        self.assertAlmostEqual(float(done.stdout), 10, delta=0.05)

    def test_keys_discs_and_the_date(self):
        self.disc("data")
        self.write("keys.txt", "PRINT 1+\nRUN\nCAT\n")
        options = ["--keys", "keys.txt", "--disc", "703=disc.lif", "--date", "1987-06-01T09:00"]
        done = self.run_basic("PRINT DATE$(TIMEDATE)\nEND", *hp_basic(), *options)
        self.assertRegex(done.stdout, r"(?s)^ 1 Jun 1987\n.*:CS80, ?703.*MIXED")

    def test_waits_and_refusals_give_their_statuses(self):
        self.run_basic("INPUT A\nEND", *hp_basic(), status=3)
        self.run_basic("PAUSE\nEND", *hp_basic(), status=3)
        done = self.run_basic('PRINT "not run"\nPRINT 1+\nEND', *hp_basic(), status=1)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, r"(?s)20 PRINT 1\+.*ERROR 68")

    def test_known_dumps_are_recognised(self):
        basic = (ROMS / "basic51.bin").read_bytes()
        names = [f"u{n}.bin" for n in range(9, 15)], [f"u{n}.bin" for n in range(1, 7)]
        self.write("card.zip", zipped(chips(basic, *names)))
        self.write("boot.zip", zipped({"font": b"1", "rom": (ROMS / "rom30.bin").read_bytes()}))
        roms = ["--boot-rom", "boot.zip", "--rom-card", "card.zip"]
        self.assertEqual(self.run_basic("PRINT 1\nEND", "--model", 9816, *roms).stdout, " 1 \n")
        self.assertIn("add --model 9816", self.hp9k("run", *roms, status=2).stderr)
        self.assertIn("add --boot-rom", self.hp9k("run", *roms[2:], status=2).stderr)
        done = self.hp9k("run", "--rom-card", ROMS / "rom30.bin", status=2)
        self.assertIn("boot ROM 3.0; use --boot-rom", done.stderr)


if __name__ == "__main__":
    unittest.main()
