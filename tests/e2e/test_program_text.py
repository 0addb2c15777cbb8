"""A program gives the same result however its text was saved."""
import struct

from support import Hp9kTest

CLEAN = '10 PRINT "Größe 5 µm, 20°"\n20 FOR I=1 TO 2\n30 PRINT I\n40 NEXT I\n50 END\n'
OUTPUT = "Größe 5 µm, 20°\n 1 \n 2 \n"
LINES = CLEAN.splitlines()


def records(lines):
    encoded = (line.encode("hp_roman8") for line in lines)
    return b"".join(struct.pack(">H", len(e)) + e + b"\0" * (len(e) & 1) for e in encoded) + b"\xff\xff"


ENTRY = b"PROGRAM   \0\1" + bytes(14) + b"\x80\1" + bytes(4)
FORMS = {
    "clean": CLEAN,
    "CR LF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with a mark": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big end first": CLEAN.encode("utf-16-be"),
    "UTF-16, little end first": CLEAN.encode("utf-16-le"),
    "UTF-32": CLEAN.encode("utf-32"),
    "accents apart": CLEAN.replace("ö", "o\u0308").replace("µ", "\u03bc"),
    "curled quotes": CLEAN.replace('"G', "“G").replace('°"', "°”"),
    "blank lines": "\n \n" + CLEAN.replace("\n", "\n\t\n"),
    "indented numbers": "".join(f" \t{line}\n" for line in LINES),
    "no-break spaces": CLEAN.replace("FOR I", "FOR\u00a0I"),
    "Ctrl-Z": CLEAN.encode() + b"\x1a",
    "Ctrl-Z, then junk": CLEAN.encode() + b"\x1a\x00\x83junk",
    "NUL padding": CLEAN.encode().ljust(256, b"\0"),
    "no last newline": CLEAN[:-1],
    "lower case": CLEAN.replace("PRINT", "print").replace("FOR I=1 TO", "for i=1 to").replace("END", "end"),
    "out of order": "\n".join(reversed(LINES)),
    "no numbers": "".join(line[3:] + "\n" for line in LINES),
    "a heading with no number": "! By somebody\n" + CLEAN,
    "LIF records": records(LINES).ljust(256, b"\xe5"),
    "LIF records behind their entry": ENTRY + records(LINES),
    "HTBasic": b"\x88\x84".ljust(256, b"\0") + records(LINES),
}


class ProgramText(Hp9kTest):
    def test_every_form_runs_lists_and_gets_alike(self):
        self.write("get.bas", '10 GET "saved"\n20 END\n')
        for name, contents in FORMS.items():
            with self.subTest(name):
                self.write("saved", contents)
                done = self.hp9k("run", "saved")
                self.assertEqual((done.stdout, done.stderr), (OUTPUT, ""))
                self.assertEqual(self.hp9k("list", "saved").stdout, CLEAN)
                self.assertEqual(self.hp9k("run", "get.bas").stdout, OUTPUT)

    def test_a_guessed_code_page_is_announced(self):
        for codec, name in (("hp_roman8", "roman8"), ("cp1252", "windows-1252")):
            self.write("old.bas", CLEAN.encode(codec))
            done = self.hp9k("run", "old.bas")
            self.assertEqual(done.stdout, OUTPUT)
            self.assertIn(f"old.bas:1: not UTF-8, so read as {name}", done.stderr)
            self.assertEqual(self.hp9k("run", "old.bas", "--encoding", name).stderr, "")
        self.assertNotEqual(self.hp9k("run", "old.bas", "--encoding", "roman8").stdout, OUTPUT)

    def test_tabs_are_blanks_except_in_strings(self):
        self.write("tabs.bas", '10\tPRINT\tNUM("\t")\n20\tEND\n')
        self.assertEqual(self.hp9k("run", "tabs.bas").stdout, " 9 \n")

    def test_what_is_lost_is_announced(self):
        done = self.hp9k("run", self.write("ohm.bas", '10 PRINT "5 kΩ"\n20 END\n').name)
        self.assertEqual(done.stdout, "5 k?\n")
        self.assertIn("ohm.bas:1:14: HP's character set lacks U+03A9", done.stderr)
        done = self.hp9k("run", self.write("twice.bas", "10 PRINT 1\n10 PRINT 2\n20 END\n").name)
        self.assertEqual(done.stdout, " 2 \n")
        self.assertIn("twice.bas:2: line number 10 was used on line 1", done.stderr)

    def test_every_refused_line_is_reported_where_it_stands(self):
        self.write("bad.bas", "\r\n30\tX=1+*2\r\n\r\n10 PRINT 1\r\nY=2\r\n  20 Z=)\r\n40 END\r\n")
        done = self.hp9k("list", "bad.bas", status=1)
        places = [line.split(" ")[0] for line in done.stderr.splitlines()]
        self.assertEqual(places, ["bad.bas:6:8:", "bad.bas:2:8:", "bad.bas:5:1:", "ERROR"])
        self.assertEqual(done.stdout, "10 PRINT 1\n20 !Z=)\n30      !X=1+*2\n40 END\n")
        done = self.hp9k("run", "bad.bas", status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn("ERROR 68", done.stderr)

    def test_columns_count_from_the_users_line_when_numbers_were_added(self):
        self.write("bad.bas", "PRINT 1\n  Z=)\nEND\n")
        self.assertTrue(self.hp9k("run", "bad.bas", status=1).stderr.startswith("bad.bas:2:5: "))

    def test_what_is_no_program_is_named(self):
        self.disc("data")
        for words, name in {
            "binary data": self.write("a", b"\x7fELF\0\0\1\2"),
            "truncated LIF ASCII": self.write("b", records(LINES)[:-8]),
            "longer than the limit": self.write("c", "10 !" + "x" * 40000),
            "lines, where a program can have 32766": self.write("d", "BEEP\n" * 40000),
            "holds no lines": self.write("e", "\n"),
            "a BDAT file": "disc.lif:MIXED",
            "no file named NONE": "disc.lif:NONE",
        }.items():
            for command in ("run", "list"):
                self.assertIn(words, self.hp9k(command, name, status=2).stderr)
        self.assertIn("disc.lif:NAME", self.hp9k("list", "disc.lif", status=2).stderr)

    def test_keys_and_standard_input_take_the_same_forms(self):
        for codec in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
            with self.subTest(codec):
                self.write("keys", "RUN\r\nPRINT B$&A$\r\n\x1a".encode(codec))
                typed = "grün\r\nrosé".encode(codec)
                done = self.run_basic("LINPUT A$\nLINPUT B$\nEND", "--keys", "keys", stdin=typed)
                self.assertEqual(done.stdout, "roségrün\n")

    def test_a_program_may_come_through_a_pipe(self):
        self.assertEqual(self.hp9k("run", "/dev/stdin", stdin=CLEAN).stdout, OUTPUT)
