"""Big programs load in linear time, and long statements can be broken into."""
import re

from support import Hp9kTest, numbered

LINES_PER_PART = 10


def program(lines):
    """Each part has its own variables, label, SUB and COM block, and refers to distant ones."""
    count = lines // LINES_PER_PART
    main, subprograms = ["STOP"], []
    for n in range(count):
        far = count - 1 - n
        main += [f"L{n}: V{n}=V{far}+1", f"FOR I=1 TO V{n}", f"IF V{n}<0 THEN L{far}", "NEXT I",
                 f'S{n}$="x"', f"CALL P{far}(V{n})"]
        subprograms += [f"SUB P{n}(X)", f"COM /B{n}/ C{n}", f"P{far}(C{n})", "SUBEND"]
    return "".join(f"{n} {line}\n" for n, line in enumerate([*main, "END", *subprograms], 1))


class LargeProgramTest(Hp9kTest):
    def cycles(self, lines):
        done = self.hp9k("run", self.write("big.bas", program(lines)), "--stats")
        return int(re.search(r"cycles: (\d+)", done.stderr)[1])

    def test_ten_times_the_lines_take_at_most_twelve_times_the_cycles(self):
        start_up = self.cycles(0)
        self.assertLessEqual(self.cycles(10000) - start_up, 12 * (self.cycles(1000) - start_up))

    def test_reset_ends_a_long_statement(self):
        script = ["timeout 1", "wait text busy", "wait 2", "press reset", "wait idle"]
        self.write("script", "\n".join(script) + "\n")
        for statement in ("MAT C=A*A", "MAT C=INV(A)", "MAT SORT V"):
            with self.subTest(statement):
                source = f"""
                    DIM A(99,99),C(99,99),V(30000)
                    DISP "busy"
                    MAT A=IDN
                    MAT A=A+(1)
                    {statement}
                    PRINT "finished"
                    END
                """
                self.write("long.bas", numbered(source))
                done = self.hp9k("run", "long.bas", "--model=9816", "--script", "script")
                self.assertEqual(done.stdout, "")
