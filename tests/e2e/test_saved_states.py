"""Saving the machine and restoring it in another process."""
import random
import re
import unittest
import zipfile

from support import SAMPLES, Hp9kTest, hp_basic, needs_hp_roms, numbered

BUSY_WITH_A_DISC = """
    REAL A(1:300)
    CREATE BDAT "DATA",2,2400
    ASSIGN @F TO "DATA"
    FOR Pass=1 TO 3
    FOR I=1 TO 300
    A(I)=SQR(I)*Pass
    NEXT I
    OUTPUT @F,1;A(*)
    ENTER @F,1;A(*)
    PRINT Pass;SUM(A);TIMEDATE MOD 86400
    DISP "pass";Pass
    WAIT .05
    NEXT Pass
    ASSIGN @F TO *
    END
"""


class SavedStates(Hp9kTest):
    def ending(self, *arguments):
        """Runs to the end, and returns the output and all else that must be the same."""
        done = self.hp9k("run", *arguments, "--stats", "--screenshot", "end.png")
        files = [(self.folder / name).read_bytes() for name in ("end.png", "disc.lif")]
        return done, (done.stderr.split("host")[0], *files)

    def check_random_cuts(self, machine, cuts, earliest=0.0):
        self.write("program.bas", numbered(BUSY_WITH_A_DISC))
        disc = ["--disc", f"702={self.disc().name}"]
        whole, expected = self.ending("program.bas", *machine, *disc)
        seconds = float(re.search(r"emulated seconds: (\S+)", whole.stderr)[1])
        chance = random.Random(str(machine[:2]))
        # The first cut falls while the machine is starting, and the second as the program loads.
        fractions = [0.0003, chance.uniform(0.001, 0.02)]
        for fraction in fractions + [chance.uniform(earliest, 0.99) for _ in range(cuts)]:
            with self.subTest(machine=machine[1], seconds=seconds * fraction):
                self.disc()
                cut = ["--max-seconds", seconds * fraction, "--save-state", "cut.state"]
                before = self.hp9k("run", "program.bas", *machine, *disc, *cut, status=3)
                after, outcome = self.ending("--restore", "cut.state", *disc)
                self.assertEqual(before.stdout + after.stdout, whole.stdout)
                self.assertEqual(outcome, expected)

    def test_a_run_cut_at_any_cycle_ends_as_an_unbroken_one(self):
        self.check_random_cuts(["--model", "320"], 4)
        self.check_random_cuts(["--model", "9816"], 4)

    @needs_hp_roms
    def test_so_does_one_under_hps_basic(self):
        self.check_random_cuts(hp_basic(), 8, earliest=0.3)

    def test_so_does_one_that_uses_host_files(self):
        self.write("program.bas", numbered("\n".join(["X=X+1"] * 200 + ["PRINT X", "END"])))
        self.write("keys.txt", 'RE-STORE "copy"\nLOAD "copy"\nGET "program.bas"\nRUN\n')
        start = ["run", "program.bas", "--keys", "keys.txt"]
        whole = self.hp9k(*start, "--stats")
        seconds = float(re.search(r"emulated seconds: (\S+)", whole.stderr)[1])
        for step in range(1, 12):
            (self.folder / "copy").unlink(missing_ok=True)
            cut = ["--max-seconds", seconds * step / 13, "--save-state", "cut.state"]
            self.hp9k(*start, *cut, status=3)
            after = self.hp9k("run", "--restore", "cut.state", "--stats")
            self.assertEqual(after.stdout, " 200 \n")
            self.assertEqual(after.stderr.split("host")[0], whole.stderr.split("host")[0])

    def test_keys_and_programs_can_follow_a_restore(self):
        self.run_basic("COM X\nX=41\nPAUSE\nPRINT X\nEND", "--save-state", "a.state", status=3)
        self.write("keys.txt", "X=X+1\nCONT\n")
        self.assertEqual(self.hp9k("run", "--restore", "a.state", "--keys", "keys.txt").stdout, " 42 \n")
        self.assertEqual(self.run_basic("COM X\nPRINT -X\nEND", "--restore", "a.state").stdout, "-41 \n")

    def test_discs_must_be_named_again_and_changes_are_reported(self):
        self.disc()
        self.hp9k("run", "--disc", "702=disc.lif", "--save-state", "a.state")
        restore = ["run", "--restore", "a.state"]
        self.assertIn("add --disc 702.0=disc.lif", self.hp9k(*restore, status=2).stderr)
        self.assertEqual(self.hp9k(*restore, "--disc", "702=disc.lif").stderr, "")
        self.disc("data")
        self.assertIn("disc.lif has changed", self.hp9k(*restore, "--disc", "702=disc.lif").stderr)

    def test_bad_states_are_refused_before_anything_changes(self):
        self.hp9k("run", "--model", 9816, "--save-state", "good.state")
        good = (self.folder / "good.state").read_bytes()
        with zipfile.ZipFile(self.folder / "good.state") as archive:
            members = {name: archive.read(name) for name in archive.namelist()}

        def rewritten(**changes):
            with zipfile.ZipFile(self.folder / "bad.state", "w") as archive:
                for name, content in (members | changes).items():
                    if content is not None:
                        archive.writestr(name, content)
            return (self.folder / "bad.state").read_bytes()

        index = b"keyboard.write_at\0\0\0\0\10" + bytes(7)
        wild = re.sub(b"(?s)" + re.escape(index) + b".", lambda _: index + b"\xff", members["machine"])
        for content, cause in [
            (b"", "not a zip"),
            (good[: len(good) // 2], "damaged"),
            (good[:5000] + bytes([good[5000] ^ 1]) + good[5001:], "fails its checksum"),
            (rewritten(format=None), "not a saved state"),
            (rewritten(format="hp9k saved state 2\n"), "newer hp9k"),
            (rewritten(machine=None), "lacks"),
            (rewritten(machine=members["machine"][:-3]), "cut short"),
            (rewritten(machine=wild), "keyboard.write_at"),
            (rewritten(**{"card0.rom": None}), "card0.rom"),
        ]:
            with self.subTest(cause):
                self.write("bad.state", content)
                done = self.hp9k("run", "--restore", "bad.state", "--dump-alpha", "a.txt", status=2)
                self.assertRegex(done.stderr, f"bad.state: .*{cause}")
                self.assertFalse((self.folder / "a.txt").exists())
        done = self.hp9k("run", "--restore", "good.state", "--model", 320, status=2)
        self.assertIn("is of a 9816", done.stderr)

    def test_the_sample_of_format_1(self):
        """It was saved in the middle of a FOR loop's WAIT, after two of four lines of output."""
        done = self.hp9k("run", "--restore", SAMPLES / "counting-1.state")
        self.assertEqual(done.stdout, " 3  9 \n 4  16 \n")


if __name__ == "__main__":
    unittest.main()
