"""A 68000 cannot access a word at an odd address, and its compiler does not know that.

The build keeps the compiler's notes on each access. Where this test finds one, put _Alignas(2)
before the array, or before the first member of the struct, that it names.
"""
import re
import unittest

from support import HP9K, ROOT

# Such as [4 table[i]+0 S4 A8]: an access of four bytes to something aligned to eight bits.
ACCESS = re.compile(r"\[\d+ (\S[^\n]*?) S(?:[2-9]|\d\d+) A8\]")
PLACE = re.compile(r'"([^"]+)":(\d+)')


def unaligned_accesses(assembly):
    for notes in assembly.split("\n|("):
        if " A8]" in notes and (access := ACCESS.search(notes)):
            place = PLACE.search(notes)
            yield f"{place[1]}:{place[2]}: {access[1]}" if place else access[1]


class AlignmentTest(unittest.TestCase):
    maxDiff = None

    def test_the_search_finds_what_it_should(self):
        notes = '\n|(insn 9 (set (mem:SI (reg) [4 table[i]+0 S4 A8]) (const_int 0)) "a.c":7:3\n'
        self.assertEqual(list(unaligned_accesses(notes)), ["a.c:7: table[i]+0"])

    def test_no_word_may_lie_at_an_odd_address(self):
        sources = [path.relative_to(ROOT) for top in ("basic", "disks") for path in (ROOT / top).rglob("*.c")]
        listings = [HP9K.parent / "basic" / f"68000-{'-'.join(source.parts)}.o.s" for source in sources]
        texts = [listing.read_text("latin-1") for listing in listings if listing.exists()]
        self.assertTrue(any("\n|(insn" in text for text in texts), "the build kept no notes")
        self.assertEqual([found for text in texts for found in unaligned_accesses(text)], [])
