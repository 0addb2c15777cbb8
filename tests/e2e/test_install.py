"""An installed hp9k, and a user's configuration file."""
import gzip
import re
import subprocess

from support import HP9K, Hp9kTest

COLUMNS = "STATUS CRT,9;Columns\nPRINT Columns\nEND"


class InstallTest(Hp9kTest):
    def setUp(self):
        super().setUp()
        subprocess.run(["cmake", "--install", HP9K.parent, "--prefix", self.folder], check=True, capture_output=True)

    def test_it_runs_a_program_from_its_own_disc(self):
        command = ["bin/hp9k", "run", "share/hp9k/hp9k-demo.lif:WELCOME", "--screenshot", "screen.png"]
        done = subprocess.run(command, cwd=self.folder, check=True, capture_output=True, text=True)
        self.assertIn("303 primes", done.stdout)
        self.assertEqual((self.folder / "screen.png").read_bytes()[1:4], b"PNG")

    def test_the_manual_page_has_every_option(self):
        page = gzip.decompress((self.folder / "share/man/man1/hp9k.1.gz").read_bytes()).decode().replace("\\-", "-")
        options = re.findall(r"--[a-z-]+", self.hp9k("--help").stdout + self.hp9k("disc", "--help").stdout)
        self.assertEqual([option for option in options if option not in page], [])

    def test_bash_completes_options_and_their_values(self):
        for before, word, wanted in (("run", "--scree", "--screenshot"), ("--model", "982", "9826"), ("disc", "ch", "check")):
            script = f""". share/bash-completion/completions/hp9k
                COMP_WORDS=(bin/hp9k {before} {word}); COMP_CWORD=2
                _hp9k bin/hp9k {word} {before}; echo "${{COMPREPLY[*]}}" """
            done = subprocess.run(["bash", "-c", script], cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(done.stdout.strip(), wanted)


class ConfigurationTest(Hp9kTest):
    def test_a_file_gives_options_and_the_command_line_overrides_them(self):
        self.write("bench", "\ufeff# my bench\r\n\r\nmodel 9826\r\n--stats")
        done = self.run_basic(COLUMNS, "--config", "bench")
        self.assertEqual(done.stdout, " 50 \n")
        self.assertIn("cycles", done.stderr)
        self.assertEqual(self.run_basic(COLUMNS, "--config=bench", "--model", "9816").stdout, " 80 \n")

    def test_the_users_own_file_is_not_for_run(self):
        (self.folder / "hp9k").mkdir()
        self.write("hp9k/config", "model=9826\n")
        env = {"XDG_CONFIG_HOME": str(self.folder)}
        self.assertEqual(self.run_basic(COLUMNS, env=env).stdout, " 80 \n")
        self.assertEqual(self.hp9k("program.bas", "--terminal", env=env).stdout, " 50 \n")

    def test_a_fault_names_its_line(self):
        self.write("bench", "model 9816\nram lots\n")
        self.assertIn("bench:2: --ram lots", self.run_basic(COLUMNS, "--config", "bench", status=2).stderr)
        self.assertIn("absent: No such file", self.run_basic(COLUMNS, "--config", "absent", status=2).stderr)
