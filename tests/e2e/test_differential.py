"""A sample of each generator's probes, on our BASIC and on HP's."""
import sys
import unittest

from support import HP9K, ROOT, needs_hp_roms

sys.path.insert(0, str(ROOT / "tests" / "differential"))
import driver


@needs_hp_roms
class DifferentialTest(unittest.TestCase):
    def test_no_unexplained_difference(self):
        for name in driver.generator_names():
            with self.subTest(name):
                found = driver.compare(HP9K, name, seed=1, count=driver.PROBES_PER_PROGRAM)
                self.assertEqual([driver.describe(d) for d in found if not d.reason], [])
