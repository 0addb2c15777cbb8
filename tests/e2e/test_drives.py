"""Every kind of drive and card, through our drivers and through HP's."""
import struct

from support import Hp9kTest, hp_basic, needs_hp_roms

WRITE = """
    INTEGER A(1:3000)
    FOR I=1 TO 3000
    A(I)=7*I
    NEXT I
    CREATE BDAT "DATA",24
    ASSIGN @F TO "DATA"
    OUTPUT @F;A(*)
    END
"""
READ = """
    INTEGER A(1:3000)
    ASSIGN @F TO "DATA"
    ENTER @F;A(*)
    Volume$=SYSTEM$("MSI")
    PRINT Volume$;A(1);A(1501);A(3000)
    END
"""
INITIALIZE = 'INITIALIZE SYSTEM$("MSI")'
VALUES = " 7  10507  21000 \n"

# The model, the selector, the image's size and the volume as BASIC names it.
DRIVES = [
    ("9816", "702", 270336, ":HP9121, 702"),
    ("9816", "700.1", 1152000, ":HP9895, 700, 1"),
    ("9816", "702", 630784, ":CS80, 702"),
    ("9836", "803", 14893056, ":CS80, 803"),
    ("9836", "705", 16576000, ":CS80, 705"),
    ("9826", "4", 270336, ":INTERNAL, 4"),
    ("9836", "4.1", 270336, ":INTERNAL, 4, 1"),
]


class Drives(Hp9kTest):
    def blank(self, size, name="disc.img"):
        path = self.write(name, b"")
        with open(path, "r+b") as image:
            image.truncate(size)
        return path

    def cross(self, writer, reader):
        for model, selector, size, volume in DRIVES:
            with self.subTest(volume=volume, size=size):
                self.blank(size)
                disc = ["--disc", f"{selector}=disc.img", "--max-seconds", 1000]
                self.run_basic(INITIALIZE + WRITE, *writer(model), *disc)
                self.assertEqual(self.run_basic(READ, *reader(model), *disc).stdout, volume + VALUES)
                self.assertEqual((self.folder / "disc.img").stat().st_size, size)

    def test_our_basic_formats_writes_and_reads_every_drive(self):
        self.cross(lambda model: ["--model", model], lambda model: ["--model", model])

    @needs_hp_roms
    def test_we_read_what_hp_formats_and_writes(self):
        self.cross(hp_basic, lambda model: ["--model", model])

    @needs_hp_roms
    def test_hp_reads_what_we_format_and_write(self):
        self.cross(lambda model: ["--model", model], hp_basic)

    def test_large_sectors_are_hidden(self):
        image = self.blank(630784)
        self.run_basic(INITIALIZE + ",2,3" + WRITE, "--disc", "702=disc.img")
        self.assertEqual(image.stat().st_size, 788480)
        self.assertTrue(self.run_basic(READ, "--disc", "702=disc.img").stdout.endswith(VALUES))
        self.assertIn(struct.pack(">4h", 7, 14, 21, 28), image.read_bytes())

    def test_a_floppy_is_read_without_losing_revolutions(self):
        self.disc()
        timed = """
            INTEGER A(1:16384)
            CREATE BDAT "DATA",130
            ASSIGN @F TO "DATA"
            Start=TIMEDATE
            OUTPUT @F;A(*)
            ASSIGN @F TO "DATA"
            ENTER @F;A(*)
            PRINT TIMEDATE-Start
            END
        """
        seconds = float(self.run_basic(timed, "--model", 9816, "--disc", "702=disc.lif").stdout)
        self.assertTrue(3.2 < seconds < 8, seconds)  # a lost revolution a sector would make it 29

    def test_a_run_saved_in_the_middle_of_a_transfer_ends_on_the_same_cycle(self):
        for selector, size in [("702", 9121), ("702", 9122), ("4", 9121)]:
            with self.subTest(selector=selector, size=size):
                disc = ["--disc", f"{selector}=disc.lif"]
                self.hp9k("disc", "new", "disc.lif", "--size", size, "--force")
                self.run_basic(WRITE, "--model", 9836, *disc)
                whole = self.run_basic(READ, "--model", 9836, *disc, "--stats")
                stats = dict(line.split(": ") for line in whole.stderr.splitlines())
                cut = ["--max-seconds", float(stats["emulated seconds"]) - 0.2, "--save-state", "s"]
                self.run_basic(READ, "--model", 9836, *disc, *cut, status=3)
                rest = self.hp9k("run", "--restore", "s", *disc, "--stats")
                self.assertEqual(rest.stdout, whole.stdout)
                self.assertIn(f"cycles: {stats['cycles']}\n", rest.stderr)

    def test_a_drive_can_be_named_or_left_empty(self):
        self.hp9k("disc", "new", "small.lif", "--size", 9121)
        program = 'PRINT SYSTEM$("MSI")\nCAT ":,703"\nEND'
        options = ["--disc", "702=small.lif", "--drive", "702=9122", "--drive", "703=9895"]
        done = self.run_basic(program, *options, status=1)
        self.assertEqual(done.stdout, ":CS80, 702\n")
        self.assertIn("ERROR 80 IN 20", done.stderr)

    def test_discs_of_two_sizes_share_a_drive(self):
        self.hp9k("disc", "new", "small.lif", "--size", 9121, "--label", "SMALL")
        self.hp9k("disc", "new", "usual.lif", "--label", "USUAL")
        program = 'READ LABEL A$\nREAD LABEL B$ FROM ":,700,1"\nPRINT A$;B$\nEND'
        done = self.run_basic(program, "--disc", "700=small.lif", "--disc", "700.1=usual.lif")
        self.assertEqual(done.stdout, "SMALLUSUAL\n")

    def test_impossible_fittings_are_explained(self):
        self.disc()
        for options, reason in [
            (["--disc", "4=disc.lif"], "the 320 has no internal drive"),
            (["--model", 9826, "--disc", "4.1=disc.lif"], "no second internal drive"),
            (["--model", 9836, "--disc", "4=disc.lif"], "takes discs of 270336 bytes, not 630784"),
            (["--disc", "709=disc.lif"], "address is from 0 to 7"),
            (["--disc", "902=disc.lif"], "select code 9 is taken"),
            (["--disc", "702.2=disc.lif"], "units are 0 and 1"),
            (["--drive", "702=9122", "--drive", "702=9121"], "already a device at 702"),
            (["--card", "3=gpio"], "from 8 to 31"),
            (["--card", "12=scsi"], "hpib, serial or gpio"),
        ]:
            with self.subTest(options=options):
                self.assertIn(reason, self.run_basic("END", *options, status=2).stderr)


CARDS = """
    CONTROL 10,3;1234,27,31
    STATUS 10,3;Baud,Format,Modem
    OUTPUT 10;"A";
    ENTER 10 USING "#,B";Looped
    ASSIGN @G TO 12;WORD
    OUTPUT @G USING "#,W";4660
    ENTER @G USING "#,W";Word
    CONTROL 12,2;2
    STATUS 12,5;Lines
    STATUS 8,3;Role
    PRINT Baud;Format;Modem;Looped;Word;Lines;Role
    END
"""


class Cards(Hp9kTest):
    def check(self, *options):
        cards = ["--card", "10=serial", "--card", "12=gpio", "--card", "8=hpib"]
        done = self.run_basic(CARDS, *cards, *options)
        self.assertEqual(done.stdout, " 1239  27  31  65  4660  10  213 \n")

    def test_our_basic_drives_added_cards(self):
        for model in ("320", "9826"):
            self.check("--model", model)

    @needs_hp_roms
    def test_hp_basic_drives_added_cards(self):
        self.check(*hp_basic())

    def test_a_saved_state_keeps_its_cards(self):
        program = "WAIT 2\nSTATUS 12;Id\nPRINT Id\nEND"
        self.run_basic(program, "--card", "12=gpio", "--max-seconds", 1, "--save-state", "s", status=3)
        self.assertEqual(self.hp9k("run", "--restore", "s").stdout, " 3 \n")
