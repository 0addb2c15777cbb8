"""hp9k run: its command line, output, exit statuses and captures."""
import struct
import time
import unittest

from support import Hp9kTest, read_png

MODELS = {
    "320": (1536, 1170),
    "9816": (800, 600),
    "9826": (800, 600),
    "9836": (1536, 1170),
    "9836c": (1536, 1170),
}


def png_size_and_colours(path):
    rows = read_png(path)
    return (len(rows[0]), len(rows)), set().union(*rows)


def boot_rom(*words):
    """16 KB that start at these instructions, with an odd stack pointer."""
    return struct.pack(f">II{len(words)}H", 0xFFFF01, 8, *words).ljust(0x4000, b"\0")


class CommandLine(Hp9kTest):
    def test_help_and_version(self):
        self.assertIn("--max-seconds N", self.hp9k("--help").stdout)
        self.assertIn("--max-seconds N", self.hp9k("run", "--help").stdout)
        self.assertRegex(self.hp9k("--version").stdout, r"^hp9k \d+\.\d+\.\d+\n$")

    def test_a_wrong_call_names_its_cause(self):
        self.write("a.bas", "10 END\n")
        for arguments, cause in [
            (["--nonsense"], "unknown option --nonsense"),
            (["--model", "9845"], "--model 9845"),
            (["--model"], "--model needs"),
            (["--max-seconds", "-1"], "--max-seconds -1"),
            (["--max-seconds", "nan"], "--max-seconds nan"),
            (["--speed=0"], "--speed 0"),
            (["--pace", "slow"], "--pace slow"),
            (["--stats=1"], "takes no value"),
            (["--ram", "100K"], "--ram 100K"),
            (["--ram", "8M"], "to 7680K"),
            (["--date", "1987-02-30"], "--date 1987-02-30"),
            (["--date", "1899-12-31"], "--date 1899-12-31"),
            (["--disc", "702"], "--disc 702"),
            (["--disc", "702=none.lif"], "none.lif"),
            (["--model", "9816", "--display", "98543"], "cannot have the display"),
            (["--keys", "none.txt"], "none.txt"),
            (["b.bas"], "one program at a time"),
            (["--screenshot", "none/a.png"], "none/a.png"),
            (["--dump-alpha", "a.bas"], "would be overwritten"),
        ]:
            with self.subTest(arguments):
                done = self.hp9k("run", "a.bas", *arguments, status=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")
        self.assertIn("none.bas", self.hp9k("run", "none.bas", status=2).stderr)
        self.assertEqual((self.folder / "a.bas").read_text(), "10 END\n")


class Outcomes(Hp9kTest):
    def test_output_is_the_printers_in_utf8(self):
        source = 'DISP "no"\nPRINT "größe"\nPRINTER IS 701\nPRINT CHR$(179);CHR$(13);"x"\nEND'
        done = self.run_basic(source)
        self.assertEqual((done.stdout, done.stderr), ("größe\n°\rx\n", ""))

    def test_an_error_is_status_1(self):
        done = self.run_basic('PRINT "before"\nPRINT 1/0\nEND', status=1)
        self.assertEqual(done.stdout, "before\n")
        self.assertRegex(done.stderr, r"^ERROR 31 IN 20 +\w")

    def test_each_input_takes_a_line_and_none_left_is_status_3(self):
        source = "LOOP\nLINPUT A$\nPRINT LEN(A$);A$\nEND LOOP\nEND"
        done = self.run_basic(source, stdin="é1\r\n\nlast", status=3)
        self.assertEqual(done.stdout, " 2 é1\n 0 \n 4 last\n")
        self.assertIn("standard input has ended", done.stderr)

    def test_a_pause_is_status_3(self):
        self.assertIn("paused", self.run_basic("PAUSE\nEND", status=3).stderr)

    def test_the_limit_is_in_emulated_seconds(self):
        done = self.run_basic("WAIT 500\nEND", "--max-seconds", 400, "--stats", status=3)
        self.assertIn("emulated seconds: 400.0000", done.stderr)

    def test_speed_holds_a_run_back(self):
        start = time.monotonic()
        self.run_basic("WAIT 1\nEND", "--speed", 4)
        self.assertGreater(time.monotonic() - start, 0.24)

    def test_the_date_is_fixed_unless_given(self):
        source = 'PRINT DATE$(TIMEDATE);" ";TIME$(TIMEDATE)\nEND'
        self.assertEqual(self.run_basic(source).stdout, " 1 Mar 1900 00:00:00\n")
        done = self.run_basic(source, "--date", "2024-02-29T23:59:30")
        self.assertEqual(done.stdout, "29 Feb 2024 23:59:30\n")

    def test_memory_follows_the_option(self):
        source = "ALLOCATE A(1:200,1:1000)\nEND"
        self.assertIn("ERROR 2 ", self.run_basic(source, "--model", 9816, status=1).stderr)
        self.run_basic(source, "--model", 9816, "--ram", "2M")

    def test_a_halted_processor_is_reported(self):
        self.write("halt.rom", boot_rom(0x7A2A, 0x4AFC))  # MOVEQ #42,D5; ILLEGAL
        done = self.hp9k("run", "--model", 9816, "--boot-rom", "halt.rom", status=1)
        self.assertIn("halted", done.stderr)
        self.assertRegex(done.stderr, r"(?i)D5 0000002A")


class Keys(Hp9kTest):
    def typed(self, source, keys, *options, **settings):
        self.write("keys.txt", keys)
        return self.run_basic(source, "--keys", "keys.txt", *options, **settings)

    def test_they_replace_run_and_wait_for_each_other(self):
        source = "WAIT 2\nX=5\nPAUSE\nPRINT X\nEND"
        done = self.typed(source, 'PRINT "first"\nRUN\nX=X+1\nCONT\n')
        self.assertEqual(done.stdout, "first\n 6 \n")

    def test_the_last_line_decides(self):
        self.typed("END", "PRINT 1+\nPRINT 1/0\nPRINT 2\n", status=0)
        self.typed("END", "PRINT 2\nPRINT 1/0\n", status=1)

    def test_every_character_can_be_typed(self):
        text = "".join(map(chr, range(35, 127))) + " !ßÅ"
        for model in ("320", "9816"):
            done = self.typed("END", f'PRINTER IS 701;WIDTH OFF\nPRINT "{text}"\n', "--model", model)
            self.assertEqual(done.stdout, text + "\n")

    def test_they_answer_input_once_standard_input_has_ended(self):
        source = "INPUT A\nINPUT B\nPRINT A;B\nEND"
        self.assertEqual(self.typed(source, "RUN\n2\n", stdin="1\n").stdout, " 1  2 \n")


class Captures(Hp9kTest):
    def test_every_model_shows_its_screen_and_repeats_exactly(self):
        source = 'CLEAR SCREEN\nPRINT TABXY(3,2);"Ñandú"\nDISP RND\nEND'
        options = "--stats --screenshot a.png --dump-alpha a.txt --model".split()
        for model, size in MODELS.items():
            with self.subTest(model):
                runs = []
                for speed in ("max", 100):
                    done = self.run_basic(source, *options, model, "--speed", speed)
                    runs.append((done.stderr.split("host")[0], (self.folder / "a.png").read_bytes()))
                self.assertEqual(runs[0], runs[1])
                rows = (self.folder / "a.txt").read_text().split("\n")
                self.assertEqual((len(rows), rows[1]), (26, "  Ñandú"))
                shape, colours = png_size_and_colours(self.folder / "a.png")
                self.assertEqual(shape, size)
                self.assertIn(0x00FF00 if model == "9836c" else 0xFFFFFF, colours)

    def test_the_graphics_plane(self):
        # MOVE.B #$81,$530001; STOP #$2700
        self.write("dots.rom", boot_rom(0x13FC, 0x81, 0x53, 1, 0x4E72, 0x2700))
        options = "--model 9816 --boot-rom dots.rom --max-seconds 1 --dump-graphics".split()
        self.hp9k("run", *options, "a.pbm", status=3)
        self.assertEqual((self.folder / "a.pbm").read_bytes(), b"P4\n400 300\n\x81" + bytes(14999))
        self.hp9k("run", *options, "a.png", status=3)
        self.assertEqual(png_size_and_colours(self.folder / "a.png"), ((400, 300), {0, 0xFFFFFF}))


if __name__ == "__main__":
    unittest.main()
