"""Checks of the built 68000 firmware for what its compiler does not know: no word may lie at an odd address."""
import re
import subprocess
import unittest

from support import HP9K, ROOT

WIDE_INSTRUCTION = re.compile(r"^\s*[0-9a-f]+:\s+(?!lea|pea|movep|b|db|j|mul[su]l)(\w+[wl]) (.*)$")
DISPLACEMENT = re.compile(r"%(?:a\d|sp|fp)@\((-?\d+)\)")
ABSOLUTE = re.compile(r"(?<![#\w])([0-9a-f]+) <")
STRUCT = re.compile(r"struct *(\w*) *\{([^{}]*)\}")
BYTE_MEMBER = re.compile(r"(const )?(u?int8_t|char|bool) [^*]*$")


def odd_accesses(elf):
    command = ["m68k-linux-gnu-objdump", "-d", "--no-show-raw-insn", "-m", "m68k:68000", elf]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    functions = subprocess.run(["m68k-linux-gnu-readelf", "-sW", elf], capture_output=True, text=True).stdout
    compiled = set(re.findall(r" FUNC .* (\S+)$", functions, re.M))
    name = ""
    for line in listing.splitlines():
        if line.endswith(">:"):
            name = line.partition("<")[2][:-2]
        elif name in compiled and (found := WIDE_INSTRUCTION.match(line)):
            offsets = [int(n) for n in DISPLACEMENT.findall(found[2])]
            offsets += [int(n, 16) for n in ABSOLUTE.findall(found[2])]
            if any(offset % 2 for offset in offsets):
                yield f"{name}: {found[1]} {found[2]}"


def byte_structs(path):
    """Structs that may start at an odd address, although they are copied a word at a time."""
    source = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
    for name, body in STRUCT.findall(source):
        members = [member.strip() for member in body.split(";") if member.strip()]
        if ";" in body and all(BYTE_MEMBER.match(member) for member in members):
            yield f"{path.relative_to(ROOT)}: struct {name}"


class AlignmentTest(unittest.TestCase):
    maxDiff = None

    def test_no_instruction_has_an_odd_offset(self):
        for image in ("boot", "basic-68000"):
            self.assertEqual(list(odd_accesses(HP9K.parent / "firmware" / f"{image}.elf")), [])

    def test_structs_of_bytes_say_alignas_2(self):
        paths = [path for folder in ("basic", "disks/lif") for path in (ROOT / folder).rglob("*.[ch]")]
        self.assertEqual([found for path in paths for found in byte_structs(path)], [])
