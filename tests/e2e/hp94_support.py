"""Running HP-94 programs."""
import textwrap

from support import Hp9kTest


class Hp94Test(Hp9kTest):
    def program(self, source, name="program.bas"):
        """Lines that have no number go on from the one before, in tens."""
        number, lines = 0, []
        for line in textwrap.dedent(source).strip("\n").splitlines():
            first = line.split(" ")[0]
            number = int(first) if first.isdigit() else number + 10
            lines.append(line if first.isdigit() else f"{number} {line}")
        self.write(name, "\n".join(lines) + "\n")

    def run94(self, source, *options, script=None, **settings):
        self.program(source)
        if script is not None:
            self.write("test.script", textwrap.dedent(script))
            options += ("--script", "test.script")
        return self.hp9k("run", "program.bas", "--dialect", "hp94", *options, **settings)

    def check(self, source, expected, *options, **settings):
        """The expected lines are parted by |."""
        done = self.run94(source, *options, **settings)
        self.assertEqual(done.stdout.splitlines(), expected.split("|"))

    def check_values(self, table, before="", options=()):
        """Prints each expression of the table."""
        source = before + "".join(f"PRINT {expression}\n" for expression in table) + "END"
        printed = self.run94(source, *options).stdout.splitlines()
        self.assertEqual(dict(zip(table, printed)), table)

    def fails(self, source, message, **settings):
        done = self.run94(source, status=1, **settings)
        self.assertTrue(done.stderr.startswith(message), done.stderr)
        return done

    def display(self, source, *options, **settings):
        """The four lines at the end of the run."""
        self.run94(source, "--dump-alpha", "alpha.txt", *options, **settings)
        rows = (self.folder / "alpha.txt").read_text().splitlines()
        return [row.strip()[1:-1].rstrip() for row in rows if row.strip().startswith("|")]
