"""hp9k disc, and the kinds of image that it and --disc accept."""
import json
import os
import shutil
import struct
import subprocess
import unittest
import zipfile
from pathlib import Path

from containers import Sector, imagedisk, teledisk, tracks_of
from support import Hp9kTest

NAMES = "TEXT EMPTY MIXED REC1 REC8 REC30 REC600 FMTON UNUSED UXBIN UXTEXT SECRET SAVED".split()
SAVED_END = '650 NEXT K\n660 END\n'
DIRECTORY = 512


class DiscTest(Hp9kTest):
    def setUp(self):
        super().setUp()
        self.raw = self.disc("data", "data.lif").read_bytes()

    def files(self, image, status=0):
        listing = json.loads(self.hp9k("disc", "ls", image, "--json", status=status).stdout)
        return {file["name"]: file for file in listing["files"]}

    def patched(self, *changes):
        """Each change is the number of a directory entry, an offset in it, and bytes."""
        image = bytearray(self.raw)
        for entry, offset, data in changes:
            at = DIRECTORY + 32 * entry + offset
            image[at : at + len(data)] = data
        return self.write("bad.lif", bytes(image)).name

    def converted(self, contents, status=0):
        self.hp9k("disc", "convert", self.write("in", contents), "out", "--force", status=status)
        return (self.folder / "out").read_bytes()

    def assert_refused(self, words, *arguments):
        self.assertIn(words, self.hp9k(*arguments, status=2).stderr)


class Reading(DiscTest):
    def test_ls_shows_what_hps_cat_shows(self):
        files = self.files("data.lif")
        self.assertEqual(list(files), NAMES)
        self.assertEqual([files["REC30"][k] for k in ("type", "records", "record_length")], ["BDAT", 12, 30])
        self.assertEqual([name for name in files if files[name]["protected"]], ["SECRET"])
        self.assertRegex(self.hp9k("disc", "ls", "data.lif").stdout, r'"DATA".*2407 free(.|\n)*SECRET +\* BDAT')

    def test_get_gives_text_and_bytes(self):
        self.assertTrue(self.hp9k("disc", "get", "data.lif", "SAVED").stdout.endswith(SAVED_END))
        self.hp9k("disc", "get", "data.lif", "UXTEXT", "out")
        self.assertEqual((self.folder / "out").read_bytes(), b"Ends in CR LF\r\nEnds in LF\n 1, 2, 3\n")
        self.hp9k("disc", "get", "data.lif", "SAVED", "raw", "--raw")
        self.assertEqual((self.folder / "raw").read_bytes(), self.raw[59 * 256 : 60 * 256])
        self.assert_refused("no file named GONE", "disc", "get", "data.lif", "GONE")

    def test_nothing_is_overwritten_unasked(self):
        mine = self.write("mine", "mine")
        for call in ("get data.lif SAVED mine", "new mine", "convert data.lif mine"):
            self.assert_refused("--force", "disc", *call.split())
        self.assertEqual(mine.read_text(), "mine")
        self.assert_refused("image itself", "disc", "get", "data.lif", "SAVED", "data.lif", "--force")
        self.hp9k("disc", "get", "data.lif", "SAVED", "mine", "--force")
        self.assertTrue(mine.read_text().endswith(SAVED_END))

    def test_names_stay_in_the_output_folder(self):
        bad = self.patched((0, 0, b"../escaped"), (1, 0, b"..        "), (2, 0, b"/tmp/x\0\n  "), (4, 0, b"SAVED"))
        self.hp9k("disc", "get", bad, "--all", "out")
        self.assertEqual(sorted(p.name for p in self.folder.iterdir()), ["bad.lif", "data.lif", "out"])
        self.assertEqual(len(list((self.folder / "out").iterdir())), len(NAMES))

    def test_a_link_in_the_output_folder_is_not_followed(self):
        (self.folder / "out").mkdir()
        (self.folder / "out" / "TEXT").symlink_to(self.write("mine", "mine"))
        self.hp9k("disc", "get", "data.lif", "--all", "out", "--force")
        self.assertEqual((self.folder / "mine").read_text(), "mine")


class Changing(DiscTest):
    def test_a_whole_disc_goes_out_and_back(self):
        self.hp9k("disc", "get", "data.lif", "--all", "out", "--typed")
        self.hp9k("disc", "new", "new.lif")
        for name in NAMES:
            self.hp9k("disc", "put", "new.lif", f"out/{name}", name, *(["--type", "hpux"] * name.startswith("UX")))
        old, new, image = self.files("data.lif"), self.files("new.lif"), (self.folder / "new.lif").read_bytes()
        for name in NAMES:
            for key in ("type", "records", "record_length", "protected"):
                self.assertEqual(new[name][key], old[name][key], name)
            size = 256 * new[name]["blocks"]
            self.assertEqual(image[256 * new[name]["start"] :][:size], self.raw[256 * old[name]["start"] :][:size])

    def test_put_replace_and_remove(self):
        self.write("my prog.bas", '10 PRINT "é"\r\n20 END')
        self.assertIn("as my_prog", self.hp9k("disc", "put", "data.lif", "my prog.bas").stdout)
        self.assertIn(b'\0\x0c10 PRINT "\xc5"\0\x0620 END\xff\xff', (self.folder / "data.lif").read_bytes())
        self.assert_refused("already has", "disc", "put", "data.lif", "my prog.bas")
        self.assert_refused("1 to 10 letters", "disc", "put", "data.lif", "my prog.bas", "A.B")
        self.hp9k("disc", "put", "data.lif", "my prog.bas", "--force", "--type", "prog")
        self.assertEqual(self.hp9k("run", "data.lif:my_prog").stdout, "é\n")
        self.assert_refused("no file named text", "disc", "rm", "data.lif", "my_prog", "text")
        self.hp9k("disc", "rm", "data.lif", "my_prog", "TEXT")
        self.assertEqual(list(self.files("data.lif")), NAMES[1:])
        self.hp9k("disc", "check", "data.lif")

    def test_a_full_disc_keeps_the_old_file(self):
        self.hp9k("disc", "new", "tiny.lif", "--size", 6, "--label", "TINY")
        self.hp9k("disc", "put", "tiny.lif", self.write("a", "old\n"), "A")
        self.assert_refused("no gap", "disc", "put", "tiny.lif", self.write("a", "new\n" * 100), "A", "--force")
        self.assertEqual(self.hp9k("disc", "get", "tiny.lif", "A").stdout, "old\n")

    def test_a_short_image_grows_and_a_read_only_one_does_not(self):
        short = self.write("short.lif", self.raw[: 60 * 256])
        self.hp9k("disc", "put", short, self.write("a", "text\n"), "A")
        self.assertEqual(short.stat().st_size, len(self.raw))
        short.chmod(0o444)
        self.assert_refused("read-only", "disc", "rm", short, "A")

    def test_wrong_calls(self):
        self.assert_refused("expected disc ls", "disc", "dir")
        self.assert_refused("usage: hp9k disc put", "disc", "put", "data.lif")
        self.assert_refused("no option --json", "disc", "rm", "data.lif", "TEXT", "--json")
        self.assert_refused("--size 3", "disc", "new", "x.lif", "--size=3")


class Damage(DiscTest):
    def test_check_names_each_fault(self):
        self.assertIn("no faults", self.hp9k("disc", "check", "data.lif").stdout)
        for words, change in {
            "EMPTY: it overlaps TEXT": (0, 16, struct.pack(">I", 4)),
            "past the end of the disc": (13, 16, struct.pack(">I", 9000)),
            "before the end of the directory": (0, 12, struct.pack(">I", 3)),
            "both have this name": (1, 0, b"TEXT "),
            "control characters": (1, 1, b"\7"),
            "lies after it": (0, 12, struct.pack(">I", 900)),
            "records do not fit": (6, 30, b"\1\0"),
        }.items():
            self.assertIn(words, self.hp9k("disc", "check", self.patched(change), status=1).stdout)

    def test_a_truncated_image_is_named_and_rescued(self):
        self.write("cut.lif", self.raw[: 27 * 256])
        self.assert_refused("truncated LIF image", "run", "--disc", "702=cut.lif")
        self.assertEqual(list(self.files("cut.lif", status=1)), NAMES)
        done = self.hp9k("disc", "get", "cut.lif", "TEXT", status=1)
        self.assertIn("2 of its 3 blocks are missing", done.stderr)
        self.assertTrue(done.stdout.startswith("First line\nodd\n\n 42\n"))
        self.hp9k("disc", "convert", "cut.lif", "whole.lif", status=1)
        self.assertEqual(list(self.files("whole.lif")), NAMES)

    def test_files_are_found_without_the_volume_header(self):
        self.write("headless.lif", bytes(256) + self.raw[256:])
        self.assertIn("header is destroyed", self.hp9k("disc", "get", "headless.lif", "--all", "out", status=1).stderr)
        self.assertTrue((self.folder / "out" / "SAVED").read_text().endswith(SAVED_END))

    def test_foreign_images_are_named(self):
        hfs = self.raw[:9564] + b"\0\1\x19\x54" + self.raw[9568:]
        swapped = bytes(self.raw[i ^ 1] for i in range(4096))
        for words, contents in {
            "an HFS disc": hfs,
            "bytes swapped": swapped,
            "MS-DOS": b"\xeb\x3c\x90" + bytes(507) + b"\x55\xaa",
            "gzip": b"\x1f\x8b\x08" + bytes(99),
            "not a disc image": b"10 END\n",
            "truncated or damaged": self.raw[:9],
        }.items():
            self.write("other.img", contents)
            self.assert_refused(words, "disc", "ls", "other.img")
            self.assert_refused(words, "run", "--disc", "702=other.img")

    def test_an_oversized_image_is_refused_at_once(self):
        os.truncate(self.folder / "data.lif", 3 << 30)
        self.assert_refused("limit of 2047 MB", "disc", "ls", "data.lif")


class Containers(DiscTest):
    def test_each_sector_size_and_container(self):
        for size, sectors, first in ((256, 16, 0), (512, 9, 1), (1024, 5, 1)):
            raw = self.raw[: size * sectors * 2 * 4]
            tracks = tracks_of(raw, 2, sectors, size, first)
            for contents in (teledisk(tracks), teledisk(tracks, packed=True), imagedisk(tracks)):
                self.assertEqual(self.converted(contents), raw)

    def test_packing_that_outlasts_the_weights(self):
        noise = bytes(n * n * n >> 7 & 0xFF for n in range(12 * 4096))
        raw = self.raw[: 4 * 4096] + bytes(b ^ n * 2654435761 >> 13 & 0xFF for n, b in enumerate(noise))
        self.assertEqual(self.converted(teledisk(tracks_of(raw), packed=True)), raw)

    def test_the_extras_of_real_discs_are_dropped(self):
        raw = self.raw[: 6 * 4096]
        tracks = tracks_of(raw, sides=1)
        for cylinder, _, sectors in tracks:
            sectors.append(Sector(cylinder, 17, bytes(128)))
        unnumbered = tracks[2][2][5]
        unnumbered.number, unnumbered.flags = 116, 0x40
        spared = (1, 0, [Sector(255, n, b"\xff" * 256) for n in range(16)])
        moved = [(cylinder + 1, side, sectors) for cylinder, side, sectors in tracks[1:]]
        leftovers = [(c, 1, [Sector(c, n, bytes(512)) for n in range(1, 10)]) for c in range(7)]
        self.assertEqual(self.converted(teledisk([tracks[0], spared, *moved, *leftovers])), raw)

    def test_bad_sectors_are_traced_to_their_file(self):
        tracks = tracks_of(self.raw[: 4 * 4096])
        next(s for s in tracks[1][2] if s.number == 10).flags = 2
        for contents in (teledisk(tracks), imagedisk(tracks)):
            self.write("in", contents)
            self.assertIn("TEXT: 1 of its 3 blocks", self.hp9k("disc", "check", "in", status=1).stdout)
            done = self.run_basic('ASSIGN @F TO "REC1"\nASSIGN @F TO "TEXT"\nENTER @F;A$\nEND', "--disc", "702=in", status=1)
            self.assertIn("ERROR 88 IN 30", done.stderr)
            self.assert_refused("truncated", "run", "--disc", f"702={self.write('in', contents[:-2000])}")

    def test_a_container_is_a_write_protected_disc(self):
        self.write("data.td0", teledisk(tracks_of(self.raw[: 4 * 4096])))
        done = self.run_basic('READ LABEL L$\nPRINT L$\nPURGE "TEXT"\nEND', "--disc", "702=data.td0", status=1)
        self.assertEqual((done.stdout, done.stderr[:14]), ("DATA\n", "ERROR 83 IN 30"))
        self.assert_refused("disc convert", "disc", "rm", "data.td0", "TEXT")

    def test_zips(self):
        with zipfile.ZipFile(self.folder / "one.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("README", "A disc")
            archive.writestr("discs/data.td0", teledisk(tracks_of(self.raw[: 4 * 4096])))
        self.assertEqual(list(self.files("one.zip")), NAMES)
        self.assertIn("pass 3", self.hp9k("run", "one.zip:SAVED").stdout)

        with zipfile.ZipFile(self.folder / "one.zip", "a") as archive:
            archive.writestr("second.lif", self.raw)
        self.assert_refused("discs/data.td0, second.lif", "disc", "ls", "one.zip")
        self.assertTrue(self.hp9k("list", "one.zip/second.lif:SAVED").stdout.endswith(SAVED_END))

        with zipfile.ZipFile(self.folder / "outer.zip", "w") as archive:
            archive.write(self.folder / "one.zip", "one.zip")
        self.assert_refused("zip inside a zip", "disc", "ls", "outer.zip")

    def test_a_zip_that_claims_too_much_is_refused(self):
        with zipfile.ZipFile(self.folder / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("big.lif", self.raw)
        contents = (self.folder / "big.zip").read_bytes()
        self.write("big.zip", contents.replace(struct.pack("<I", len(self.raw)), struct.pack("<I", 1 << 30)))
        self.assert_refused("limit of 256 MB", "disc", "ls", "big.zip")


class OtherTools(DiscTest):
    @unittest.skipUnless(shutil.which("dsktrans"), "libdsk-utils is not installed")
    def test_containers_that_libdsk_writes(self):
        for kind, geometry, size in (("tele", "acorn640", 655360), ("imd", "acorn800", 819200)):
            raw = self.write("in.raw", self.raw.ljust(size, b"\xe5"))
            call = ["dsktrans", "-itype", "raw", "-otype", kind, "-format", geometry, raw, self.folder / kind]
            subprocess.run(call, check=True, capture_output=True)
            self.hp9k("disc", "convert", kind, "out.raw", "--force")
            self.assertEqual((self.folder / "out.raw").read_bytes(), raw.read_bytes())

    @unittest.skipUnless(shutil.which("lifutils"), "lifutils is not installed")
    def test_lifutils_reads_what_put_wrote(self):
        self.hp9k("disc", "new", "new.lif")
        self.hp9k("disc", "put", "new.lif", self.write("a", "one\nthree\n"), "NOTE")
        subprocess.run(["lifutils", "lifget", "new.lif", "NOTE", "got"], check=True, cwd=self.folder)
        self.assertIn(b"\0\3one \0\5three \xff\xff", (self.folder / "got").read_bytes())
        self.hp9k("disc", "put", "new.lif", "got", "AGAIN")
        self.assertEqual(self.hp9k("disc", "get", "new.lif", "AGAIN").stdout, "one\nthree\n")

    @unittest.skipUnless("HP9K_HP85DISK" in os.environ, "HP9K_HP85DISK does not name a copy of magore/hp85disk")
    def test_a_real_teledisk_image(self):
        folder = Path(os.environ["HP9K_HP85DISK"]) / "lif"
        expected = (folder / "85-SS80.LIF").read_bytes()
        self.assertIn("OPER: 1 of its 112", self.hp9k("disc", "check", folder / "85-SS80.TD0", status=1).stdout)
        self.assertEqual(self.converted((folder / "85-SS80.TD0").read_bytes())[: len(expected)], expected)
