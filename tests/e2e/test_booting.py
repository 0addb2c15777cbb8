"""The boot ROM's search, SYSTM files, and the demonstration disc."""
import struct

from support import HP9K, ROMS, ROOT, Hp9kTest, needs_hp_roms, numbered

MENU = "WELCOME    A matrix, a timed loop and a plot"
MESSAGE_ROW = 10


def segment(address, code):
    data = struct.pack(">II", address, len(code)) + code
    return data + bytes(-len(data) % 256)


def greeting_system(text):
    """Shows a text, from a second segment of several blocks, by the boot ROM's print routine."""
    message = 0xFFFF8000 + 600
    code = struct.pack(">HIHHIHH", 0x41F9, message, 0x7000 + MESSAGE_ROW, 0x4EB9, 0x150, 0x4E72, 0x2700)
    return segment(0xFFFF4000, code) + segment(0xFFFF8000, bytes(600) + text.encode() + b"\0")


class Booting(Hp9kTest):
    def demo(self):
        return self.write("demo.lif", (HP9K.parent / "hp9k-demo.lif").read_bytes())

    def system_disc(self, image, system, name="SYSTEM_T", size=9121):
        self.hp9k("disc", "new", image, "--size", size)
        self.hp9k("disc", "put", image, self.write("system", system), name, "--type", "systm")

    def screen(self, *options):
        self.hp9k("run", *options, "--max-seconds", 5, "--dump-alpha", "screen", status=3)
        return (self.folder / "screen").read_text()

    def test_the_demonstration_disc_boots_on_every_model(self):
        self.write("keys", 'GET "WELCOME",10,10\n')
        for model in ("320", "9816", "9826", "9836"):
            with self.subTest(model=model):
                done = self.hp9k("run", self.demo(), "--model", model, "--keys", "keys")
                self.assertIn(MENU, done.stdout)
                self.assertIn("303 primes", done.stdout)

    def test_a_softkey_of_the_menu_starts_a_program(self):
        programs = sorted(path.stem for path in (ROOT / "disks" / "demo").glob("*.bas") if path.stem != "autost")
        self.write("keys", f'OUTPUT KBD;CHR$(255)&"{programs.index("welcome") + 1}";\nWAIT 3\n')
        done = self.hp9k("run", self.demo(), "--keys", "keys", "--max-seconds", 120)
        self.assertIn("303 primes", done.stdout)

    @needs_hp_roms
    def test_hp_boot_roms_boot_the_demonstration_disc(self):
        for model, rom in [("9816", "rom30.bin"), ("9836", "rom40.bin")]:
            with self.subTest(rom=rom):
                options = ["--model", model, "--boot-rom", ROMS / rom]
                self.assertIn(MENU, self.hp9k("run", "--disc", f"702={self.demo()}", *options).stdout)

    def test_the_first_demonstration_runs_from_its_source(self):
        done = self.hp9k("run", ROOT / "disks" / "demo" / "welcome.bas")
        self.assertIn("     240   -2700    6480   -4200\n", done.stdout)

    def test_drives_are_searched_in_order(self):
        order = ["4", "700", "800", "4.1", "700.1", "703", "802"]
        for selector in order:
            self.system_disc(selector, greeting_system(f"<{selector}>"))
        while order:
            discs = [f"--disc={selector}={selector}" for selector in reversed(order)]
            self.assertIn(f"<{order.pop(0)}>", self.screen("--model", 9836, *discs))

    def test_sysboot_starts_the_system_that_it_names(self):
        self.system_disc("disc.lif", greeting_system("first"), size=9122)
        second = self.write("second", greeting_system("second"))
        self.hp9k("disc", "put", "disc.lif", second, "OTHER", "--type", "systm")
        self.write("program.bas", numbered('SYSBOOT "OTHER"\nEND'))
        self.assertIn("second", self.screen("program.bas", "--disc", "702=disc.lif"))

    def test_an_autost_with_no_system_runs_on_the_built_in_basic(self):
        self.disc()
        program = self.write("autost.bas", numbered('PRINT "started"\nEND'))
        self.hp9k("disc", "put", "disc.lif", program, "AUTOST", "--type", "prog")
        self.assertEqual(self.hp9k("run", "disc.lif").stdout, "started\n")

    def test_discs_neither_slow_nor_divert_a_program(self):
        self.system_disc("system.lif", greeting_system("diverted"))
        program = "PRINT TIMEDATE MOD 86400\nEND"
        alone = self.run_basic(program, "--model", 9836).stdout
        discs = ["--disc", "4=system.lif", "--disc", f"700={self.demo()}"]
        beside = self.run_basic(program, "--model", 9836, *discs).stdout
        self.assertAlmostEqual(float(beside), float(alone), delta=0.02)

    def test_a_system_that_cannot_start_says_why(self):
        call_hp_rom = struct.pack(">HI", 0x4EB9, 0x4004)
        for number, (system, reason) in enumerate(
            [
                (segment(0xFFFFFA00, bytes(300)), "damaged"),
                (segment(0xFFFF0000, bytes(900))[:256], "damaged"),
                (segment(0xFF900000, bytes(8)), "needs more memory"),
                (segment(0xFFFF0000, call_hp_rom), "needs HP's boot ROM"),
            ]
        ):
            with self.subTest(reason=reason):
                self.system_disc(f"{number}.lif", system)
                self.assertIn(reason, self.hp9k("run", f"{number}.lif", status=2).stderr)
