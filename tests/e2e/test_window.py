"""The window, on a display of its own, with real key, mouse and clipboard events."""
import array
import os
import struct
import subprocess
import unittest

from support import HP9K, SAMPLES, Hp9kTest, needs_programs, numbered, read_png

MARGIN = 6  # round the tube
TUBE = (800, 600)  # of the 9816, for which the display below leaves just room


@needs_programs("Xvfb", "xdotool", "xclip")
class WindowTest(Hp9kTest):
    def setUp(self):
        super().setUp()
        server = self.start(
            "Xvfb", "-displayfd", 1, "-screen", 0, "1000x720x24", "-nolisten", "tcp", "-noreset",
            "-r", "-fbdir", self.folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
        )
        self.addCleanup(server.wait)
        self.addCleanup(server.terminate)
        self.env = os.environ | {
            "DISPLAY": ":" + server.stdout.readline().decode().strip(),
            "SDL_VIDEODRIVER": "x11",
            "SDL_RENDER_DRIVER": "software",
            "SDL_FRAMEBUFFER_ACCELERATION": "0",
            "SDL_AUDIODRIVER": "disk",
            "SDL_DISKAUDIOFILE": "sound.raw",
            "ASAN_OPTIONS": "detect_leaks=0",  # X's libraries keep what they allocate
        }

    def x(self, *command):
        done = subprocess.run([*map(str, command)], env=self.env, capture_output=True, timeout=120)
        return done.stdout.decode()

    def open(self, *arguments):
        with (self.folder / "output").open("w") as output:
            self.process = self.start(
                HP9K, *arguments, env=self.env, stdin=subprocess.DEVNULL, stdout=output, stderr=output
            )
        search = ("xdotool", "search", "--onlyvisible", "--name", "hp9k")
        self.until(lambda: self.x(*search) or self.process.poll() is not None, self.output)
        if "built without SDL2" in self.output():
            self.skipTest("this build has no window")
        self.window = self.x(*search).strip()
        self.move(400, 100)
        self.x("xdotool", "windowfocus", "--sync", self.window)

    def output(self):
        return (self.folder / "output").read_text()

    def until_printed(self, text):
        self.until(lambda: text in self.output(), self.output)

    def key(self, *keys):
        self.x("xdotool", "key", *keys)

    def enter(self, line):
        self.x("xdotool", "type", line)
        self.key("Return")

    def move(self, x, y):
        self.x("xdotool", "mousemove", "--window", self.window, MARGIN + x, MARGIN + y)

    def click(self, button=1):
        self.x("xdotool", "click", button)

    def paste(self, text):
        self.write("clipboard", text)
        self.clipboard()  # once the window has answered, it has finished with earlier copying
        self.start("xclip", "-quiet", "-selection", "clipboard", "clipboard", env=self.env,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.until(lambda: self.clipboard() == text)
        self.key("ctrl+v")

    def clipboard(self):
        return self.x("xclip", "-out", "-selection", "clipboard")

    def until_shown(self, text):
        self.until(lambda: self.key("ctrl+shift+c") or text in self.clipboard(), self.clipboard)

    def tube(self):
        """The rows of pixels that the X server shows."""
        place = dict(line.split("=") for line in
                     self.x("xdotool", "getwindowgeometry", "--shell", self.window).split())
        dump = (self.folder / "Xvfb_screen0").read_bytes()
        header = struct.unpack_from(">20I", dump)
        pixels = array.array("I", dump[header[0] + 12 * header[19] :])
        pitch = header[12] // 4
        first = (int(place["Y"]) + MARGIN) * pitch + int(place["X"]) + MARGIN
        starts = range(first, first + TUBE[1] * pitch, pitch)
        return [[pixel & 0xFFFFFF for pixel in pixels[at : at + TUBE[0]]] for at in starts]

    def screenshot(self, name):
        self.key("alt+2")
        self.until((self.folder / name).exists, self.output)
        return read_png(self.folder / name)

    def quit(self):
        self.key("ctrl+q")
        self.assertEqual(self.process.wait(120), 0, self.output())

    def test_a_typed_program_runs_and_the_window_shows_the_machines_screen(self):
        self.open("--model", "9816")
        self.until_shown("BASIC")
        self.enter('10 PRINT "Hello, World";6*7')
        self.x("xdotool", "type", "20 ENDD")
        self.key("BackSpace", "Return", "alt+r")
        self.until_printed("Hello, World 42")
        self.until_shown("SCRATCH")  # the labels are back
        picture = self.screenshot("hp9k-1.png")
        self.assertGreater(sum(row.count(0xFFFFFF) for row in picture), 200)
        self.until(lambda: self.tube() == picture)

        self.key("alt+5")
        self.until(lambda: any(0x50FF70 in row for row in self.tube()))
        self.key("F12")
        self.until(lambda: self.tube()[300].count(0) == 0)
        self.move(30, 106)  # RUN, which is listed first
        self.click()
        self.until(lambda: self.output().count("Hello, World 42") == 2, self.output)

        self.until_shown("Hello, World 42\nHello")
        self.move(75, 12)
        self.x("xdotool", "keydown", "shift", "mousedown", 1)
        self.move(115, 12)
        self.x("xdotool", "mouseup", 1, "keyup", "shift")
        self.until(lambda: self.clipboard() == "World", self.clipboard)
        self.quit()

    def test_a_recording_replays_without_a_window_to_the_same_cycle_and_picture(self):
        self.open(SAMPLES / "panel.bas", "--record", "r.script", "--screenshot", "live.png", "--stats")
        self.until_shown("Label")
        self.paste("Größe\n")
        self.until_shown("Größe is 0.")
        for _ in range(3):
            self.click(5)
        self.until_shown("Größe is 3.")
        self.screenshot("r-1.png")
        self.move(190, 620)  # the second softkey of the 320
        self.click()
        self.until_printed("Left at 3")
        self.until_shown("Idle")
        digitize = "WINDOW 0,4,0,4\nDIGITIZE X,Y\nPRINT PROUND(X,0);PROUND(Y,0)\nEND"
        self.paste(f"SCRATCH\n{numbered(digitize)}RUN\n")
        self.move(210, 160)
        self.until(lambda: self.click() or " 1  3" in self.output(), self.output)
        self.quit()

        again = self.hp9k("run", SAMPLES / "panel.bas", "--script", "r.script",
                          "--screenshot", "again.png", "--stats")
        self.assertIn('compare screen "r-1.png"', (self.folder / "r.script").read_text())
        for counter in again.stderr.splitlines()[:2]:
            self.assertIn(counter + "\n", self.output())
        self.assertEqual(*((self.folder / name).read_bytes() for name in ("live.png", "again.png")))

    def test_a_beep_has_its_pitch(self):
        self.write("beep.bas", numbered('BEEP 976.56,1\nWAIT 1.2\nPRINT "done"\nEND'))
        self.open("beep.bas")
        self.check_pitch(976.56)

    def test_the_high_tone_of_the_hp94_overrules_the_low(self):
        self.write("beep.bas", numbered('%CALL SYBP(10,1) : %CALL SYBP(10)\nPRINT "done" : END'))
        self.open("beep.bas", "--dialect", "hp94")
        self.check_pitch(1220.7)

    def check_pitch(self, hertz):
        self.until_printed("done")

        def half_periods():
            data = (self.folder / "sound.raw").read_bytes()
            samples = [s for s in array.array("h", data[: len(data) // 2 * 2]) if s != 0]
            edges = sum(a != b for a, b in zip(samples, samples[1:]))
            return len(samples) / edges if edges > 200 else None

        self.assertAlmostEqual(48000 / 2 / self.until(half_periods), hertz, delta=15)
        self.quit()


if __name__ == "__main__":
    unittest.main()
