"""--script and --accept."""
import shutil
import unittest

from support import SAMPLES, Hp9kTest, hp_basic, needs_hp_roms, numbered, read_png

BOX = """
GRAPHICS ON
MOVE 10,10
DRAW {},10
PRINT "width {}"
END
"""


class ScriptTest(Hp9kTest):
    def play(self, script, source=None, *options, status=0):
        self.write("test.script", script)
        program = [self.write("program.bas", numbered(source))] if source else []
        return self.hp9k("run", *program, "--script", "test.script", *options, status=status)

    def box(self, script, width, *options, status=0):
        source = BOX.format(width, width)
        return self.play("wait idle\n" + script, source, "--model=9816", *options, status=status)

    def test_runlight_hides_the_run_light(self):
        source = 'RUNLIGHT OFF\nINPUT "off",A\nRUNLIGHT ON\nINPUT "on",A\nEND'
        script = "wait text off\nreject ?\nenter\nwait text on\nwait 1\nexpect ?\nenter\nwait idle\n"
        self.play(script, source, "--model=9816")

    def test_the_sample_of_format_1_plays(self):
        done = self.hp9k("run", SAMPLES / "panel.bas", "--script", SAMPLES / "panel-1.script")
        self.assertEqual(done.stdout, "Left at 0 \n")

    def test_a_recording_of_format_1_plays(self):
        done = self.hp9k("run", SAMPLES / "panel.bas", "--script", SAMPLES / "recorded-1.script")
        self.assertEqual(done.stdout, "Left at 3 \n")

    @needs_hp_roms
    def test_the_sample_plays_under_hps_basic(self):
        script = SAMPLES / "panel-1.script"
        self.hp9k("run", SAMPLES / "panel.bas", "--script", script, *hp_basic())

    def test_the_first_keys_are_not_lost_on_any_model(self):
        for model in ("320", "9816", "9826", "9836c"):
            done = self.play('enter PRINT "a|b";6*7\nwait idle\n', None, "--model", model)
            self.assertEqual(done.stdout, "a|b 42 \n")

    def test_a_script_in_utf16_with_cr_lf(self):
        self.write("test.script", 'enter PRINT "é"\r\nwait text é\r\n'.encode("utf-16"))
        self.assertEqual(self.hp9k("run", "--script", "test.script").stdout, "é\n")

    def test_a_wrong_line_is_named_before_anything_runs(self):
        for line, message in {
            "frobnicate 3": "unknown command: frobnicate 3",
            "press k1 k99": "there is no key called k99",
            "press": "expected: press KEY...",
            "wait soon": "expected a number",
            "wait 1 2": "expected: wait SECONDS",
            "knob 1.5": "expected a whole number",
            "point 1": "expected: point X Y [BUTTONS]",
            'type "open': "the closing quote is missing",
            r'type "\q"': "in quotes",
            "at soon quit": "expected: at CYCLE COMMAND",
            "compare sound a.png": "expected screen, alpha or graphics",
            "disc 7x a.lif": "expected a drive",
            "option model 9000": "--model 9000: expected",
            "option screenshot a.png": "a script can set",
            "hp9k script 2": "is for a newer hp9k",
        }.items():
            with self.subTest(line):
                done = self.play(f"# note\n\n{line}\n", 'PRINT "ran"\nEND', status=2)
                self.assertIn(f"test.script:3: {message}", done.stderr)
                self.assertEqual(done.stdout, "")

    def test_a_failed_expectation_shows_the_screen(self):
        done = self.box("expect width 51\n", 50, status=4)
        self.assertIn('test.script:2: the screen does not show "width 51"', done.stderr)
        self.assertIn("| width 50", done.stderr)
        self.box("reject width 50\n", 50, status=4)

    def test_a_wait_times_out(self):
        done = self.play("timeout 2\nwait idle\n", "WAIT 3\nEND", status=4)
        self.assertIn("test.script:2: this did not come about within 2 emulated", done.stderr)
        self.play("timeout 4\nwait idle\n", "WAIT 3\nEND")

    def test_a_basic_error_counts_unless_the_script_quits(self):
        self.play("wait idle\n", "PRINT 1/0\nEND", status=1)
        self.play("wait text ERROR 31\nquit\n", "PRINT 1/0\nEND")

    def test_a_run_that_ends_before_its_checks_fails(self):
        ask_host_card_to_exit = "WRITEIO -9826,8323106;0\nWRITEIO -9826,8323094;8\nEND"
        done = self.play("wait 1\nexpect anything\n", ask_host_card_to_exit, status=4)
        self.assertIn("test.script:2: the run ended before this line", done.stderr)

    def test_comparisons_fail_then_are_accepted_then_pass(self):
        files = {"s.png": "screen", "a.txt": "alpha", "g.png": "graphics", "b.pbm": "graphics"}
        script = "".join(f"compare {plane} {name}\n" for name, plane in files.items())
        self.assertIn("--accept", self.box(script, 50, status=4).stderr)
        self.box(script, 50, "--accept")
        self.assertEqual(self.box(script, 50).stderr, "")
        before = {name: (self.folder / name).read_bytes() for name in files}

        done = self.box(script, 60, status=4)
        self.assertEqual(len(done.stderr.splitlines()), 4)
        self.assertIn('row 1 is "width 60", not "width 50"', done.stderr)
        self.assertEqual(before, {name: (self.folder / name).read_bytes() for name in files})
        for name in ("g.diff.png", "b.diff.png"):
            added = sum(row.count(0x20FF20) for row in read_png(self.folder / name))
            self.assertAlmostEqual(added, 10 * 299 / 100, delta=1)  # ten graphics units
            self.assertIn(f"{added} pixels differ", done.stderr)

        self.box(script, 60, "--accept")
        for name in files:
            actual = self.folder / name.replace(".", ".actual.")
            self.assertEqual(actual.read_bytes(), (self.folder / name).read_bytes())

    def test_an_unusable_reference_is_explained(self):
        self.box("capture graphics small.png\n", 50)
        self.write("junk.png", "not a picture")
        self.write("short.pbm", "P4\n400 300\nabc")
        script = "compare screen small.png\ncompare screen junk.png\ncompare graphics short.pbm\n"
        done = self.box(script, 50, status=4)
        for message in ("is 400 by 300, and the picture 800 by 600", "not a sound PNG", "cut short"):
            self.assertIn(message, done.stderr)

    def test_a_capture_never_overwrites_an_input(self):
        for name in ("test.script", "program.bas"):
            self.assertIn("is an input", self.box(f"capture alpha {name}\n", 50, status=2).stderr)

    def test_files_are_found_beside_the_script(self):
        (self.folder / "sub").mkdir()
        self.write("sub/s.script", 'wait idle\ncapture alpha "mit ü.txt"\n')
        self.hp9k("run", "--script", "sub/s.script")
        self.assertTrue((self.folder / "sub" / "mit ü.txt").exists())

    def test_discs_are_changed(self):
        shutil.copy(self.disc(file="one.lif"), self.folder / "two.lif")
        script = """
            disc 702 one.lif
            enter CREATE ASCII "FIRST:,702",1
            wait idle
            disc 702 two.lif
            enter CREATE ASCII "SECOND:,702",1
            wait idle
            eject 702
            enter CAT ":,702"
            wait text ERROR 80
            disc 702 missing.lif
        """
        self.assertIn("test.script:11: missing.lif", self.play(script, status=2).stderr)
        for image, there, absent in (("one", "FIRST", "SECOND"), ("two", "SECOND", "FIRST")):
            listing = self.hp9k("disc", "ls", image + ".lif").stdout
            self.assertIn(there, listing)
            self.assertNotIn(absent, listing)

    def test_load_replaces_a_running_program(self):
        self.write("other.bas", numbered('PRINT "other"\nEND'))
        script = "wait 1\ntype junk\nload other.bas\nwait idle\npress run\nwait idle\n"
        for waiting in ("WAIT 1000", "INPUT A", "GOTO 10"):
            self.assertEqual(self.play(script, f"{waiting}\nEND").stdout, "other\n")

    def test_a_click_is_digitized(self):
        source = "GRAPHICS ON\nWINDOW 0,4,0,4\nDIGITIZE X,Y\nPRINT PROUND(X,0);PROUND(Y,0)\nEND"
        done = self.play("wait 1\nclick 16384 16384\nwait idle\n", source)
        self.assertEqual(done.stdout.split(), ["1", "3"])

    def test_a_paste_waits_for_each_line_and_leaves_the_last_open(self):
        script = r'paste "WAIT 2\nPRINT 1\nPRINT 2"' + "\nwait idle\nenter 3\nwait idle\n"
        self.assertEqual(self.play(script).stdout.split(), ["1", "23"])

    def test_speed_does_not_change_the_cycle(self):
        script = "wait text Label\nenter x\nknob 5\nwait text is 5\n"
        source = (SAMPLES / "panel.bas").read_text()
        self.write("panel.bas", source)
        counts = [
            self.play(script, None, "panel.bas", "--stats", "--speed", speed).stderr.split("\n")[0]
            for speed in ("max", "7")
        ]
        self.assertEqual(counts[0], counts[1])


if __name__ == "__main__":
    unittest.main()
