"""Each folder includes only what docs/architecture.md allows it."""
import re
import unittest

from support import ROOT

KERNEL = [f"basic/{name}" for name in "runtime drivers boot pace console lang library io graphics editor hp94".split()]
MAY_USE = {
    "cpu68k": [],
    "disks": [],
    "peripherals": ["disks"],
    "machine": ["cpu68k", "disks", "peripherals"],
    "emu": ["cpu68k", "disks", "peripherals", "machine", "basic/images"],
} | {folder: [*KERNEL[:index], "disks", "peripherals"] for index, folder in enumerate(KERNEL)}


class LayersTest(unittest.TestCase):
    maxDiff = None

    def test_no_folder_reaches_upward(self):
        faults = []
        for folder, others in MAY_USE.items():
            allowed = tuple(f"{name}/" for name in (folder, *others))
            for path in (ROOT / folder).rglob("*.[chS]"):
                includes = re.findall(r'#include "(\w+/[^"]*)"', path.read_text())
                faults += [f"{path.relative_to(ROOT)}: {name}" for name in includes if not name.startswith(allowed)]
        self.assertEqual(faults, [])
