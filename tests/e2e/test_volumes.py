"""Host folders, mapped volumes and image files, as BASIC programs meet them."""
import os
import shutil
import subprocess

from support import CONFORMANCE, HP9K, SAMPLES, Hp9kTest, hp_basic, needs_hp_roms, numbered

DISCS = CONFORMANCE / "discs"
TRAP = 'STOP\nOops: PRINT "error";ERRN\nERROR RETURN\nEND'


class VolumeTest(Hp9kTest):
    def output(self, source, *options):
        """What the lines print, with each error's number in its place."""
        return self.run_basic(f"ON ERROR GOSUB Oops\n{source.strip()}\n{TRAP}", *options).stdout

    def errors(self, source, *options):
        return [int(line[5:]) for line in self.output(source, *options).splitlines() if line.startswith("error")]

    def read(self, name):
        return (self.folder / name).read_bytes()

    def check_folder_as_disc(self, *options):
        (self.folder / "files").mkdir()
        self.write("files/next one.bas", '10 PRINT "é"\r\n20 END\r\n')
        for name in ("doomed", "renamed", "edited.bas", "last"):
            self.write(f"files/{name}", "10 END\n")
        output = self.output("""
            CREATE BDAT "DATA",2
            ASSIGN @F TO "DATA"
            OUTPUT @F;PI
            SAVE "SAVED"
            RE-SAVE "edited"
            PURGE "doomed"
            RENAME "renamed" TO "NEW"
            GET "next_one" """, *options)
        self.assertEqual(output, "é\n")
        self.assertEqual(sorted(os.listdir(self.folder / "files")), ["DATA", "NEW", "SAVED", "edited.bas", "last", "next one.bas"])
        self.assertEqual(self.read("files/SAVED"), self.read("program.bas"))
        self.assertEqual(self.read("files/edited.bas"), self.read("program.bas"))
        self.assertEqual(self.output('ASSIGN @F TO "DATA"\nENTER @F;X\nPRINT X', "--folder", "files"), " 3.14159265359 \n")


class HostFolder(VolumeTest):
    def test_the_programs_folder_is_the_default_volume(self):
        (self.folder / "work").mkdir()
        self.write("work/first.bas", '10 PRINT SYSTEM$("MSI")\n20 LOAD "second"\n30 END\n')
        self.write("work/second.bas", '10 LOADSUB ALL FROM "lib.bas"\n20 Hello\n30 END\n')
        self.write("work/lib.bas", 'SUB Hello\nPRINT "hello"\nSUBEND\n')
        self.assertEqual(self.hp9k("run", "work/first.bas").stdout, ":HOST\nhello\n")

    def test_directories_and_long_names(self):
        output = self.output("""
            DIM N$(1:3)[40]
            CREATE DIR "Test results"
            MASS STORAGE IS "Test results"
            CREATE DIR "deeper"
            CREATE BDAT "deeper/Größe 2026-01.dat",1
            RENAME "deeper/Größe 2026-01.dat" TO "./Größe 2026-02.dat"
            COPY "Größe 2026-02.dat" TO "../copy"
            PRINT SYSTEM$("MSI")
            CAT TO N$(*);NAMES
            PRINT N$(1);"|";N$(2);"|";N$(3)
            MASS STORAGE IS ".."
            PURGE "/Test results"
            PURGE "Test results/deeper:HOST"
            MASS STORAGE IS "copy"
            PRINT LABEL "MINE"
            READ LABEL L$
            PRINT L$""")
        self.assertEqual(output, "/Test results:HOST\nGröße 2026-02.dat|deeper|\nerror 460 \nerror 459 \nMINE\n")
        self.assertEqual(self.read("Test results/Größe 2026-02.dat")[512:], self.read("copy")[512:])

    def test_cat(self):
        self.write("notes.txt", "12345").chmod(0o640)
        os.utime(self.folder / "notes.txt", (0, 548755080))
        (self.folder / ".hidden").mkdir()
        lines = self.run_basic('CAT;SELECT "n"\nCAT;NAMES\nEND', env={"TZ": "UTC"}).stdout.splitlines()
        self.assertEqual(lines[:3], [":HOST", "LABEL:  HOST  ", "FORMAT: HOST"])
        self.assertEqual(lines[7].split(), "notes.txt HP-UX 5 1 23-May-87 7:58 RW-R-----".split())
        self.assertEqual(lines[8].split(), ["notes.txt", "program.bas"])

    def test_save_writes_plain_text_that_reads_back(self):
        self.write("first.bas", '10 SAVE "out"\n20 GET "out",10,30\n30 PRINT "é␍\uf8ff";LEN("␊")\n40 END\n')
        self.assertEqual(self.hp9k("run", "first.bas").stdout, "é\r\uf8ff 1 \n")
        self.assertEqual(self.read("out"), self.read("first.bas"))
        output = self.output('DIM L$[80]\nASSIGN @F TO "out"\nENTER @F;L$\nPRINT L$\nSAVE "out"')
        self.assertEqual(output, '10 SAVE "out"\nerror 54 \n')

    def test_numbered_data_are_not_taken_for_a_program(self):
        self.write("names", "1 Alice\n2 END of list\n")
        self.write("part", "10 PRINT 1\n20 X=2\n")
        source = "\n".join(f'ASSIGN @F TO "{name}"\nSTATUS @F,1;T\nPRINT T;' for name in ("names", "part"))
        self.assertEqual(self.output(source + "\nPRINT"), " 4  3 \n")

    def test_a_plain_file_holds_just_what_was_written(self):
        self.write("log.csv", "old\n")
        self.output("""
            ASSIGN @F TO "log.csv";FORMAT ON,APPEND,EOL CHR$(10)
            FOR I=1 TO 1000
            OUTPUT @F USING "K,A,K";I,",",I*7
            NEXT I
            CREATE "cut",1
            ASSIGN @F TO "cut";FORMAT ON
            OUTPUT @F;RPT$("x",9000);
            OUTPUT @F,3;"y";END""")
        self.assertEqual(self.read("log.csv").decode(), "old\n" + "".join(f"{i},{i * 7}\n" for i in range(1, 1001)))
        self.assertEqual(self.read("cut"), b"xxy")

    def test_typed_files_grow(self):
        output = self.output("""
            CREATE BDAT "B<pw>",1,8
            CREATE ASCII "A",1
            ASSIGN @B TO "B<pw>"
            ASSIGN @A TO "A"
            FOR I=1 TO 700
            OUTPUT @B,I;I/2
            OUTPUT @A;I
            NEXT I
            ASSIGN @B TO "B"
            ASSIGN @B TO "B<pw>"
            ASSIGN @A TO "A"
            STATUS @B,3;Records
            ENTER @B,699;X
            FOR I=1 TO 701
            ENTER @A;Y
            NEXT I
            PRINT Records;X;Y""")
        self.assertEqual(output, "error 62 \nerror 59 \n 700  349.5  700 \n")

    def test_files_survive_a_trip_to_a_disc_and_back(self):
        self.disc("data", "data.lif")
        (self.folder / "files").mkdir()
        self.hp9k("disc", "new", "back.lif")
        volumes = ["--folder", "files", "--disc", "702=data.lif", "--disc", "703=back.lif"]
        self.assertEqual(self.errors('COPY ":,702" TO ":HOST"\nCOPY ":HOST" TO ":,703"', *volumes), [])
        self.assertTrue(self.read("files/SAVED").endswith(b"\n660 END\n"))
        for name in "TEXT MIXED REC1 REC600 SECRET".split():
            self.hp9k("disc", "get", "data.lif", name, "old", "--raw", "--force")
            self.hp9k("disc", "get", "back.lif", name, "new", "--raw", "--force")
            self.assertEqual(self.read("new"), self.read("old"), name)
        expected = (DISCS / "read-data.out").read_text()
        got = self.hp9k("run", DISCS / "read-data.bas", "--folder", "files").stdout
        self.assertEqual(got[got.index("== TEXT") : got.index("== UXBIN")], expected[expected.index("== TEXT") : expected.index("== UXBIN")])

    def test_link_and_permit(self):
        self.write("a", "text")
        source = 'LINK "a" TO "b"\nPERMIT "b";OWNER:READ,SEARCH;GROUP:;OTHER:\nRE-SAVE "a"\nCHOWN 1,"a"'
        self.assertEqual(self.errors(source), [183, 183])
        self.assertEqual(((self.folder / "a").stat().st_mode & 0o777, self.read("b")), (0o400, b"text"))

    def test_re_save_replaces_the_file_in_one_step(self):
        old = self.write("old", "10 END\n")
        old.chmod(0o600)
        os.link(old, self.folder / "witness")
        self.assertEqual(self.errors('RE-SAVE "old"\nRE-STORE "p"\nRE-STORE "p"\nRE-STORE "old"'), [58])
        self.assertEqual(self.read("witness"), b"10 END\n")
        self.assertEqual((self.read("old"), old.stat().st_mode & 0o777), (self.read("program.bas"), 0o600))
        self.assertEqual(sorted(os.listdir(self.folder)), ["old", "p", "program.bas", "witness"])

    def test_the_guest_cannot_leave_its_folder(self):
        inside = self.folder / "inside"
        inside.mkdir()
        secret = self.write("secret", "10 END\n")
        (inside / "file").symlink_to(secret)
        (inside / "door").symlink_to(self.folder)
        (inside / "dangling").symlink_to(self.folder / "made")
        (inside / "own").write_text("own")
        os.mkfifo(inside / "pipe")
        names = ["../secret", "/../secret", "own/../../secret", secret, "file", "door/secret", "dangling", "pipe", ".profile"]
        uses = ['GET {}', 'ASSIGN @F TO {}', 'PURGE {}', 'COPY {} TO "x"', 'RE-SAVE {}', 'RENAME "own" TO {}', 'LINK {} TO "x"', 'PERMIT {}']
        source = "\n".join(use.format(f'"{name}"') for name in names for use in uses) + '\nMSI "door"\nINITIALIZE ":HOST"'
        errors = self.errors(source, "--folder", "inside")
        self.assertEqual(len(errors), len(names) * len(uses) + 2)
        self.assertEqual(set(errors), {56, 183, 456})
        self.assertEqual(secret.read_text(), "10 END\n")
        self.assertEqual(sorted(os.listdir(self.folder)), ["inside", "program.bas", "secret"])
        self.assertEqual(sorted(os.listdir(inside)), ["dangling", "door", "file", "own", "pipe"])


class MappedVolumes(VolumeTest):
    def test_hard_coded_names_reach_folders_and_images(self):
        (self.folder / "left").mkdir()
        self.disc("data")
        mappings = [":INTERNAL=left", ":,700,1=disc.lif", ":REMOTE=left"]
        output = self.output("""
            COPY "TEXT:HP8290X,700,1" TO "T:INTERNAL,4,0"
            RENAME "T:REMOTE 21,0" TO "U"
            MASS STORAGE IS ":CS80,700,1"
            PURGE "TEXT"
            READ LABEL L$ FROM SYSTEM$("MSI")
            PRINT L$
            CAT ":INTERNAL,4,1" """, *(word for m in mappings for word in ("--volume", m)))
        self.assertEqual(output, "DATA\nerror 76 \n")
        self.assertTrue(self.hp9k("disc", "get", "left/U", "T").stdout.startswith("First line\n"))
        self.assertNotIn("\nTEXT", self.hp9k("disc", "ls", "disc.lif").stdout)

    def test_bad_mappings(self):
        for mapping, words in (("700=x", "expected :NAME="), (":,x=y", "expected :NAME="), (":,700=none", "No such file")):
            self.assertIn(words, self.hp9k("run", "--volume", mapping, status=2).stderr)


class Images(VolumeTest):
    def test_a_write_survives_a_kill_and_the_image_is_locked_meanwhile(self):
        self.disc()
        source = 'CREATE ASCII "LOG",1\nASSIGN @F TO "LOG"\nOUTPUT @F;"kept"\nPRINT "written"\nINPUT A\nEND'
        self.write("first.bas", numbered(source))
        call = [HP9K, "run", "first.bas", "--disc", "702=disc.lif"]
        with subprocess.Popen(call, cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as first:
            self.assertEqual(first.stdout.readline(), b"written\n")
            for other in ("run --disc 700=disc.lif", "disc rm disc.lif LOG", "disc new disc.lif --force"):
                self.assertIn("in use", self.hp9k(*other.split(), status=2).stderr)
            first.kill()
        self.assertEqual(self.hp9k("disc", "get", "disc.lif", "LOG").stdout, "kept\n")

    def test_a_read_only_image_is_write_protected(self):
        image = self.disc("data")
        before = image.read_bytes()
        image.chmod(0o444)
        source = 'PURGE "TEXT"\nASSIGN @F TO "TEXT"\nENTER @F;A$\nPRINT A$\nOUTPUT @F;1\nINITIALIZE ":,702"\nASSIGN @F TO *'
        for option in (["--disc", "702=disc.lif"], ["--volume", ":,702=disc.lif"]):
            output = self.output('MSI ":,702"\n' + source, *option)
            self.assertEqual(output, "error 83 \nFirst line\nerror 83 \nerror 79 \n")
        self.assertEqual(image.read_bytes(), before)

    def test_a_folder_in_a_drive(self):
        self.check_folder_as_disc("--disc", "702=files")

    def test_an_empty_file_is_a_disc_to_initialize(self):
        self.write("new.lif", b"")
        self.assertEqual(self.errors('CAT;NAMES\nINITIALIZE ":,702"\nSAVE "S"', "--disc", "702=new.lif"), [78])
        self.assertEqual(self.hp9k("list", "new.lif:S").stdout, self.read("program.bas").decode())

    def test_re_store_that_is_cut_off_leaves_a_whole_file(self):
        self.write("old.bas", '10 PRINT "old"\n20 END\n')
        self.write("new.bas", numbered('RE-STORE "P"\nEND\n' + "! a line to make it long\n" * 300))
        self.hp9k("disc", "put", self.disc(), "old.bas", "P", "--type", "prog")
        blank, seen = self.read("disc.lif"), set()
        for tenths in range(2, 400, 4):
            self.write("disc.lif", blank)
            done = self.hp9k("run", "new.bas", "--disc", "702=disc.lif", "--max-seconds", tenths / 10, status=None)
            seen.add(self.hp9k("list", "disc.lif:P").stdout)
            if done.returncode == 0:
                break
        self.assertEqual(seen, {self.read("old.bas").decode(), self.read("new.bas").decode()})

    def test_autost_starts_and_a_stored_system_boots(self):
        self.disc()
        self.write("keys", 'STORE "AUTOST"\nSTORE SYSTEM "SYSTEM_B"\n')
        self.run_basic('PRINT "started on ";SYSTEM$("MSI")\nEND', "--disc", "702=disc.lif", "--keys", "keys")
        self.assertRegex(self.hp9k("disc", "ls", "disc.lif").stdout, "SYSTEM_B +SYSTM")
        self.assertEqual(self.hp9k("run", "disc.lif", "--model", "9816").stdout, "started on :CS80, 700\n")
        done = self.run_basic('PRINT "first"\nSYSBOOT\nEND', "--disc", "702=disc.lif")
        self.assertEqual(done.stdout, "first\nstarted on :CS80, 702\n")
        self.hp9k("disc", "rm", "disc.lif", "SYSTEM_B")
        self.assertEqual(self.hp9k("run", "disc.lif").stdout, "started on :CS80, 700\n")

    def test_hps_data_disc_reads_and_ours_has_the_same_bytes(self):
        theirs = self.disc("data", "data.lif").read_bytes()
        for model in ("320", "9816"):
            done = self.hp9k("run", DISCS / "read-data.bas", "--disc", "702=data.lif", "--model", model)
            self.assertEqual(done.stdout, (DISCS / "read-data.out").read_text())
        self.hp9k("run", DISCS / "make-data.bas", "--disc", f"702={self.disc()}")
        ours = self.read("disc.lif")
        for entry in range(512, 512 + 14 * 32, 32):
            for start, end in ((0, 20), (26, 32)):
                self.assertEqual(ours[entry + start : entry + end], theirs[entry + start : entry + end])
        meant = {26: 364, 29: 2, 30: 256 + 306, 36: 256 + 18, 38: 256 + 320, 41: 256 + 292, 44: 256 + 648, 50: 256 + 92, 52: 256, 54: 50, 56: 35, 57: 256 + 20}
        for block, size in meant.items():
            self.assertEqual(ours[256 * block :][:size], theirs[256 * block :][:size], block)


class Samples(VolumeTest):
    """What version 1 of each format holds must always open."""

    def test_stored_program(self):
        self.assertEqual(self.hp9k("list", SAMPLES / "stored-program-1").stdout, '10 PRINT "Größe";FNTwice(21)\n20 END\n30 DEF FNTwice(X)\n40*\n50 FNEND\n')
        self.assertEqual(self.hp9k("run", SAMPLES / "stored-program-1").stdout, "Größe 42 \n")
        shutil.copy(SAMPLES / "stored-program-1", self.folder / "P")
        self.write("keys", 'LOAD "P"\nLIST 40,40\nRUN\n')
        self.assertEqual(self.hp9k("run", "--keys", "keys").stdout, "40*\nGröße 42 \n")

    def test_typed_file(self):
        shutil.copy(SAMPLES / "typed-file-1", self.folder / "B")
        output = self.output('ASSIGN @F TO "B<pw>"\nSTATUS @F,3;N,L\nENTER @F,2;X,A$\nPRINT N;L;X;A$')
        self.assertEqual(output, " 3  20  2.5 two\n")

    def test_later_versions_are_refused_by_name(self):
        sample = (SAMPLES / "stored-program-1").read_bytes()
        for contents in (sample[:0x41] + b"\2" + sample[0x42:], sample.replace(b"program \1", b"program \2")):
            self.assertIn("later version", self.hp9k("run", self.write("P", contents), status=2).stderr)
            self.assertEqual(self.errors('LOAD "P"'), [58])


@needs_hp_roms
class WithHpBasic(VolumeTest):
    def test_hp_reads_our_disc(self):
        self.hp9k("disc", "new", "disc.lif")
        self.hp9k("run", DISCS / "make-data.bas", "--disc", "702=disc.lif")
        done = self.hp9k("run", DISCS / "read-data.bas", "--disc", "702=disc.lif", *hp_basic())
        self.assertEqual(done.stdout, (DISCS / "read-data.out").read_text())

    def test_hp_refuses_our_stored_program(self):
        self.run_basic('STORE "P"\nEND', "--disc", f"702={self.disc()}")
        self.assertEqual(self.errors('LOAD "P"', "--disc", "702=disc.lif", *hp_basic()), [58])

    def test_a_folder_is_a_lif_disc(self):
        self.check_folder_as_disc("--folder", "files", *hp_basic())
