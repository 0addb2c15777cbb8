"""--pace hp, against the emulated seconds that HP's BASIC 5.1 takes on our machines."""
import re

from support import CONFORMANCE, Hp9kTest

EMPTY_LOOP = """
{declaration}
T0=TIMEDATE
FOR I=1 TO 30000
NEXT I
PRINT TIMEDATE-T0
END"""


class PaceTest(Hp9kTest):
    def test_empty_loops_take_as_long_as_hps(self):
        for model, kind, hp_seconds in (("9816", "INTEGER", 2.02), ("9816", "REAL", 5.56), ("320", "INTEGER", 0.504)):
            with self.subTest(model=model, kind=kind):
                done = self.run_basic(EMPTY_LOOP.format(declaration=f"{kind} I"), "--model", model, "--pace", "hp")
                self.assertAlmostEqual(float(done.stdout), hp_seconds, delta=0.02 * hp_seconds + 0.01)

    def test_benchmarks_give_the_same_results_in_about_hps_time(self):
        for name, hp_seconds in (("calls", 9.28), ("lines", 11.56), ("matrix", 11.04), ("strings", 9.76), ("transcend", 11.37)):
            with self.subTest(name):
                case = CONFORMANCE / "timing" / f"bench-{name}.bas"
                output = self.hp9k("run", case, "--model", "9816", "--pace", "hp").stdout
                results, seconds = re.fullmatch(r"(.*)SECONDS(.*)", output, re.S).groups()
                self.assertEqual(results, case.with_suffix(".out").read_text())
                self.assertAlmostEqual(float(seconds), hp_seconds, delta=0.1 * hp_seconds)

    def test_a_product_takes_longer_the_more_bits_its_factors_have(self):
        for factor, hp_seconds in (("0", 3.20), ("37", 4.09), ("2.71828", 5.37)):
            with self.subTest(factor):
                program = f"INTEGER I\nY=3.14159\nZ={factor}\nT0=TIMEDATE\nFOR I=1 TO 10000\nX=Y*Z\nNEXT I"
                done = self.run_basic(program + "\nPRINT TIMEDATE-T0\nEND", "--model", "9816", "--pace", "hp")
                self.assertAlmostEqual(float(done.stdout), hp_seconds, delta=0.05 * hp_seconds)

    def test_time_spent_waiting_is_not_made_up_afterwards(self):
        waits_first = EMPTY_LOOP.format(declaration="INTEGER I\nWAIT 600")
        done = self.run_basic(waits_first, "--model", "9816", "--pace", "hp")
        self.assertAlmostEqual(float(done.stdout), 2.02, delta=0.05)
