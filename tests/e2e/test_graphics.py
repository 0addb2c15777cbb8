"""Colour, the locator, plotters, raster dumps and the demonstrations."""
import re
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree

from support import CONFORMANCE, ROMS, ROOT, Hp9kTest, hp_basic, needs_hp_roms, needs_programs, read_png

BLACK, WHITE, RED, YELLOW, GREEN, BLUE = 0, 0xFFFFFF, 0xFF0000, 0xFFFF00, 0x00FF00, 0x0000FF
COLOUR_DISPLAYS = [("--model", "9836c"), ("--display", "98543")]
DEMOS = ROOT / "disks" / "demo"

FIGURE = """
WINDOW 0,400,0,300
FRAME
AXES 20,20,200,150,5,5,4
MOVE 100,220
POLYGON 60,5
MOVE 240,30
RECTANGLE 130,80
CSIZE 12
MOVE 220,200
LABEL "HP-GL"
"""

SHAPES = """
FOR I=0 TO 17
PEN I-4
AREA COLOR I/17,1-I/25,.3+I/25
IF I MOD 3=0 THEN AREA PEN I-3
MOVE 10+6*I,20+3*I
POLYGON 18,3+I,FILL,EDGE
NEXT I
END
"""


def read_pbm(path):
    """The positions of the lit pixels, and the picture's size."""
    header = re.match(rb"P4\s+(?:#.*\n)*(\d+)\s+(\d+)\s", path.read_bytes())
    width, height = int(header[1]), int(header[2])
    bits, stride = path.read_bytes()[header.end() :], (width + 7) // 8
    lit = {(i % stride * 8 + bit, i // stride) for i, byte in enumerate(bits) if byte for bit in range(8) if byte << bit & 0x80}
    return lit, (width, height)


def inked(png, paper=WHITE):
    return {(x, y) for y, row in enumerate(read_png(png)) for x, colour in enumerate(row) if colour != paper}


def fitted(pixels, width=399, height=299):
    """A framed picture, stretched over the 9816's screen."""
    xs, ys = [x for x, _ in pixels], [y for _, y in pixels]
    left, top, across, down = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
    return {(round((x - left) * width / across), round((y - top) * height / down)) for x, y in pixels}


def strays(pixels, others):
    """The pixels with none of the others beside them."""
    return {(x, y) for x, y in pixels if not any((x + i, y + j) in others for i in (-1, 0, 1) for j in (-1, 0, 1))}


class GraphicsTest(Hp9kTest):
    def plane(self, source, *options):
        self.run_basic(source, "--dump-graphics", "plane.pbm", *options)
        return read_pbm(self.folder / "plane.pbm")[0]

    def colours(self, source, *options, capture="--dump-graphics"):
        self.run_basic(source, capture, "picture.png", *options)
        return read_png(self.folder / "picture.png")

    def assert_alike(self, picture, screen):
        self.assertEqual(strays(fitted(picture), screen), set())
        self.assertEqual(strays(screen, fitted(picture)), set())


class ScreenTest(GraphicsTest):
    def test_each_model_has_its_size(self):
        sizes = {"9816": (400, 300), "9826": (400, 300), "9836": (512, 390), "9836c": (512, 390), "320": (512, 390)}
        for model, (width, height) in sizes.items():
            with self.subTest(model):
                self.assertEqual(len(self.plane("FRAME\nEND", "--model", model)), 2 * (width + height) - 4)

    def test_integer_coordinates_give_the_pixels_of_real_ones(self):
        source = """
            {} X,Y
            FOR K=1 TO 3
            IF K=2 THEN WINDOW 700,-300,-41,160
            IF K=3 THEN CLIP 500,0,0,100
            PEN 0
            FOR I=1 TO 200
            X=I*I MOD 150*K-10
            Y=I*37 MOD 120-10
            IF I MOD 5 THEN DRAW X,Y
            IF I MOD 5=0 THEN MOVE X,Y
            IF I MOD 7=0 THEN RPLOT 3,3
            NEXT I
            NEXT K
            END"""
        for model in ("9816", "320"):
            whole, real = (self.plane(source.format(kind), "--model", model) for kind in ("INTEGER", "REAL"))
            self.assertGreater(len(real), 10000)
            self.assertEqual(whole, real)

    def test_every_character_stays_in_its_cell(self):
        source = """
            WINDOW 0,511,0,389
            CSIZE 15*100/389
            FOR I=0 TO 255
            MOVE I MOD 32*16,I DIV 32*32
            IF I<>10 THEN LABEL CHR$(I)
            NEXT I
            END"""
        lit = {(x, 389 - y) for x, y in self.plane(source)}
        self.assertEqual({(x, y) for x, y in lit if x % 16 > 9 or y % 32 > 15}, set())
        self.assertEqual({y // 32 * 32 + x // 16 for x, y in lit}, {*range(33, 128), *range(161, 255)})
        capital = {(x % 16, y % 32) for x, y in lit if y // 32 * 32 + x // 16 == ord("H")}
        self.assertEqual((min(capital), max(capital)), ((1, 4), (7, 12)))

    def test_a_drawing_survives_the_plane_being_hidden(self):
        source = "MOVE 0,0\nDRAW 50,50\nGRAPHICS ON\nDRAW 100,0\nGRAPHICS OFF\nDRAW 0,0\nEND"
        self.assertEqual(self.plane(source), self.plane(re.sub("GRAPHICS.*\n", "", source)))
        screen = self.colours("KEY LABELS OFF\n" + source, capture="--screenshot")
        self.assertNotIn(WHITE, screen[-1])

    def test_text_comes_back_when_a_program_ends(self):
        screen = self.colours('PRINT "TEXT"\nALPHA OFF\nEND', capture="--screenshot")
        self.assertTrue(any(WHITE in row for row in screen[:100]))


class ColourTest(GraphicsTest):
    def test_pens_and_the_colour_map(self):
        source = """
            CLEAR SCREEN
            {}
            FOR I=1 TO 3
            AREA PEN I
            MOVE 30*I,80
            RECTANGLE 30,20,FILL
            NEXT I
            END"""
        mapped = 'PLOTTER IS CRT,"INTERNAL";COLOR MAP\nSET PEN 2 INTENSITY .2,.4,1\nSET PEN 3 COLOR 2/3,1,1'
        for display in COLOUR_DISPLAYS:
            for set_up, expected in [("GINIT", [WHITE, RED, YELLOW]), (mapped, [WHITE, 0x3366FF, BLUE])]:
                with self.subTest(display=display, set_up=set_up):
                    top = self.colours(source.format(set_up), *display)[0]
                    self.assertEqual([top[len(top) * x // 130] for x in (15, 45, 75, 105)], [BLACK, *expected])

    def test_dithering_mixes_the_fixed_colours(self):
        rows = self.colours("AREA INTENSITY 1,.25,0\nRECTANGLE 200,200,FILL\nEND", "--model", "9836c")
        self.assertEqual(sorted(colour for row in rows[:4] for colour in row[:4]), [RED] * 12 + [YELLOW] * 4)

    def test_gstore_and_gload_keep_colours(self):
        source = "INTEGER P(1:400,1:256)\nKEY LABELS OFF\nSEPARATE ALPHA\n" + SHAPES.strip()
        again = source.replace("END", "GSTORE P(*)\nGCLEAR\nGLOAD P(*)\nEND")
        for display in COLOUR_DISPLAYS:
            self.assertEqual(self.colours(again, *display), self.colours(source, *display))

    def test_text_pens(self):
        source = 'CLEAR SCREEN\nKEY LABELS PEN 6\nPRINT PEN 2\nPRINT "A";CHR$(138);"B"\nEND'
        for display in COLOUR_DISPLAYS:
            rows = self.colours(source, *display, capture="--screenshot")
            half = len(rows) // 2
            self.assertEqual({colour for row in rows[:half] for colour in row}, {BLACK, RED, YELLOW})
            self.assertIn(BLUE, rows[-10])

    def test_the_bit_mapped_display_shares_or_separates_its_planes(self):
        source = '{} ALPHA\nPRINT "TEXT"\nAREA PEN 2\nMOVE 100,50\nRECTANGLE 9,9,FILL\n{}\nEND'
        for planes, clear, has_text, has_box in [
            ("MERGE", "GCLEAR", True, False),
            ("MERGE", "CLEAR SCREEN", False, False),
            ("SEPARATE", "CLEAR SCREEN", False, True),
            ("SEPARATE", "GRAPHICS OFF", True, False),
        ]:
            with self.subTest(planes=planes, clear=clear):
                rows = self.colours(source.format(planes, clear), "--display", "98543", capture="--screenshot")
                seen = {colour for row in rows[: len(rows) // 2] for colour in row}
                self.assertEqual((GREEN in seen, RED in seen), (has_text, has_box))

    def test_bit_mapped_text_scrolls_and_can_be_redefined(self):
        source = 'INTEGER C(1:15,1:12)\nFOR I=1 TO 30\nPRINT "line";I\nNEXT I\nPRINT CHRX;CHRY\nEND'
        self.run_basic(source, "--display", "98543", "--dump-alpha", "text")
        self.assertRegex((self.folder / "text").read_text(), r"line 29\nline 30\n 12  15\n")
        block = 'INTEGER C(1:15,1:12)\nMAT C=(1)\nSET CHR 126,C(*)\nCLEAR SCREEN\nPRINT "~"\nEND'
        self.assertEqual(len({(x, y) for x, y in self.plane(block, "--display", "98543") if y < 200}), 12 * 15)


class LocatorTest(GraphicsTest):
    SOURCE = """
        WINDOW 0,511,0,389
        SET LOCATOR 100,100
        MOVE 0,0
        TRACK CRT IS ON
        DISP "Point"
        DIGITIZE X,Y,S$
        PRINT PROUND(X,0);PROUND(Y,0);S$
        END"""

    def digitize(self, actions):
        self.write("hand.script", f"wait text Point\nwait 0.2\n{actions}\nwait 0.5\n")
        return self.run_basic(self.SOURCE, "--script", "hand.script", "--dump-graphics", "plane.pbm").stdout

    def test_arrow_keys(self):
        self.assertEqual(self.digitize("press right right down enter"), " 102  99 1,2,1,00\n")
        cross = read_pbm(self.folder / "plane.pbm")[0]
        self.assertEqual((len(cross), min(cross), max(cross)), (16, (98, 290), (106, 290)))
        self.assertEqual(self.digitize("press shift+right enter"), " 511  100 1,2,1,00\n")

    def test_knob(self):
        self.assertEqual(self.digitize("knob -20\nwait 0.5\npress enter"), " 80  100 1,2,1,00\n")

    def test_mouse(self):
        self.assertEqual(self.digitize("click 16384 0"), " 128  389 1,2,1,01\n")

    def test_a_run_without_a_hand_ends(self):
        self.run_basic(self.SOURCE, status=3)

    def test_hpgl_device(self):
        source = 'PLOTTER IS 705,"HPGL"\nWINDOW 0,10,0,10\nGRAPHICS INPUT IS 705,"HPGL"\nDRAW 3,4\nDIGITIZE X,Y,S$\nPRINT X;Y;S$\nEND'
        self.assertEqual(self.run_basic(source, "--plotter", "p.svg").stdout, " 3  4 1,2,0,00\n")


class PaperTest(GraphicsTest):
    def screen(self):
        return self.plane(FIGURE + "END", "--model", "9816")

    @needs_programs("hp2xx")
    def test_hp2xx_draws_our_files_like_the_screen(self):
        self.run_basic(f'CREATE "F",1\nPLOTTER IS "F","HPGL",0,199.5,0,149.5{FIGURE}END')
        command = ["hp2xx", "-q", "-m", "pbm", "-d", "150", "-f", "drawn.pbm", "F"]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
        # The file starts by advancing the paper, so the drawing is on the second page.
        self.assert_alike(read_pbm(self.folder / "drawn.1.pbm")[0], self.screen())

    def test_the_plotter_draws_like_the_screen(self):
        self.run_basic(f'OUTPUT 705;"IP0,0,3990,2990"\nPLOTTER IS 705,"HPGL"{FIGURE}END', "--plotter", "plot.png")
        self.assert_alike(inked(self.folder / "plot.png"), self.screen())

    def paths(self, commands, *options):
        self.run_basic(f'{commands}\nEND', "--plotter", "706=plot.svg", *options)
        svg = ElementTree.parse(self.folder / "plot.svg").getroot()
        return [(path.get("stroke"), path.get("d").split()) for path in svg.iter("{http://www.w3.org/2000/svg}path")]

    def test_svg_has_a_path_for_each_pen_and_stacks_sheets(self):
        paths = self.paths('OUTPUT 706;"SP1;PA0,7721;PD20,7721;PG;SP2;SC0,10,0,10;PU0,10;PDPR1,0"')
        self.assertEqual(paths, [("#000000", ["M80", "80L80", "80L100", "80"]), ("#D01818", ["M683", "7961L683", "7961L1683", "7961"])])

    def test_the_plotter_answers(self):
        source = 'DIM A$[40]\nFOR I=1 TO 4\nREAD C$\nOUTPUT 705;C$\nENTER 705;A$\nPRINT A$\nNEXT I\nDATA OI,OP,"PA5,6;OA",OS\nEND'
        self.assertEqual(self.run_basic(source, "--plotter", "p.svg").stdout, "7475A\n603,521,10603,7721\n5,6,0\n24\n")

    def test_a_saved_state_keeps_the_paper(self):
        source = f'PLOTTER IS 705,"HPGL"{FIGURE}DUMP GRAPHICS\nWAIT 100\nPOLYGON 30\nEND'
        self.run_basic(source, "--plotter", "whole.svg", "--printer-graphics", "whole.png")
        self.run_basic(source, "--plotter", "part.svg", "--printer-graphics", "part.png", "--max-seconds", 50, "--save-state", "s", status=3)
        self.hp9k("run", "--restore", "s", "--plotter", "rest.svg", "--printer-graphics", "rest.png")
        whole, part, rest = ((self.folder / f"{name}.svg").read_text() for name in ("whole", "part", "rest"))
        self.assertEqual(rest, whole)
        self.assertNotEqual(part, whole)
        self.assertEqual((self.folder / "rest.png").read_bytes(), (self.folder / "whole.png").read_bytes())

    def test_dumps_become_a_picture_and_text_stays_text(self):
        source = f'PRINTER IS 701\nPRINT "before"{FIGURE}DUMP DEVICE IS 701{{}}\nDUMP GRAPHICS\nPRINT "after"\nEND'
        options = ["--model", "9816", "--printer-graphics", "dump.png"]
        screen = self.screen()
        self.assertEqual(self.run_basic(source.format(""), *options).stdout, "before\nafter\n")
        self.assertEqual(inked(self.folder / "dump.png"), screen)
        self.run_basic(source.format(",EXPANDED"), *options)
        self.assertEqual({(y // 2, 299 - x // 2) for x, y in inked(self.folder / "dump.png")}, screen)

    def test_a_dump_goes_to_a_file(self):
        self.run_basic('CREATE "D",1\nDUMP DEVICE IS "D"\nFRAME\nDUMP GRAPHICS\nEND', "--model", "9816")
        edge, side = b"\x1b*b50W" + b"\xff" * 50, b"\x1b*b50W\x80" + bytes(48) + b"\x01"
        self.assertEqual((self.folder / "D").read_bytes(), b"\x1b*rA" + edge + side * 298 + edge + b"\x1b*rB")

    def test_a_plot_file_is_whole_after_an_error(self):
        self.run_basic('CREATE "F",1\nPLOTTER IS "F","HPGL"\nPEN 7\nX=1/0\nEND', status=1)
        self.assertEqual((self.folder / "F").read_text().split()[-1], "SP7;")

    def test_wrong_calls(self):
        self.assertIn("F.svg|F.png", self.run_basic("END", "--plotter", "plot.pdf", status=2).stderr)
        self.assertIn("already a device", self.run_basic("END", "--plotter", "702=p.svg", "--disc", f"702={self.disc()}", status=2).stderr)
        self.assertIn("got no picture", self.run_basic("END", "--printer-graphics", "p.png", status=2).stderr)


class DemonstrationTest(GraphicsTest):
    def play(self, name, script, *options):
        self.write("play.script", script)
        self.hp9k("run", DEMOS / name, "--script", "play.script", *options)

    def test_the_plot_is_the_picture_in_the_manual(self):
        self.hp9k("run", DEMOS / "plot.bas", "--model", "9836c", "--screenshot", "plot.png")
        self.assertEqual(read_png(self.folder / "plot.png"), read_png(ROOT / "docs" / "images" / "plot.png"))

    def test_the_panel_follows_its_softkeys(self):
        script = "wait text Preset\npress k6\nwait 2\ncapture graphics {}.pbm\npress k1\nwait 2\ncapture graphics {}.pbm\npress k8\nwait idle\n"
        self.play("panel.bas", script.format("sine", "square"))
        sine, square = (read_pbm(self.folder / f"{name}.pbm")[0] for name in ("sine", "square"))
        self.assertGreater(len(sine ^ square), 200)

    def test_the_lander_burns_fuel_and_quits(self):
        script = "wait 4\ncapture graphics full.pbm\npress up\nwait 2\ncapture graphics used.pbm\ntype Q\nwait 1\nwait idle\n"
        self.play("lander.bas", script)
        full, used = (sum(y < 20 for _, y in read_pbm(self.folder / f"{name}.pbm")[0]) for name in ("full", "used"))
        self.assertLess(used, full)


@needs_hp_roms
class AgainstHpTest(GraphicsTest):
    def test_cases_on_the_9836(self):
        cases = [case for case in sorted((CONFORMANCE / "graphics").glob("*.bas")) if "hpgl" not in case.name]
        for case in cases[::3]:
            with self.subTest(case.stem):
                results = []
                for options in (["--model", "9836"], hp_basic("9836")):
                    done = self.hp9k("run", case, "--dump-graphics", "plane.pbm", *options)
                    results.append((done.stdout, (self.folder / "plane.pbm").read_bytes()))
                self.assertEqual(*results)

    def test_colours(self):
        series_300 = ["--display", "98543", "--boot-rom", ROMS / "rom_d.bin", "--rom-card", ROMS / "basic51.bin"]
        for ours, theirs in zip(COLOUR_DISPLAYS, [hp_basic("9836c"), series_300]):
            for mode in ("", ";COLOR MAP"):
                with self.subTest(display=ours, mode=mode):
                    source = f'KEY LABELS OFF\nSEPARATE ALPHA\nPLOTTER IS CRT,"INTERNAL"{mode}{SHAPES}'
                    self.assertTrue(self.colours(source, *ours) == self.colours(source, *theirs))

    def test_the_plotter_gets_the_same_drawing(self):
        source = 'PLOTTER IS 705,"HPGL"\nLINE TYPE 5,3' + SHAPES
        self.run_basic(source, "--plotter", "ours.svg", "--model", "9816")
        self.run_basic(source, "--plotter", "theirs.svg", *hp_basic())
        self.assertEqual((self.folder / "ours.svg").read_text(), (self.folder / "theirs.svg").read_text())


if __name__ == "__main__":
    unittest.main()
