"""Seeded streams of keys and commands, typed at the natively built kernel. Nothing may crash it."""
import os
import random
import re
import subprocess

from support import HP9K, Hp9kTest, numbered

PROGRAM = """
    Top: DIM A$[20] ! first
    FOR I=1 TO 3
    PRINT I;FNTwice(I)
    NEXT I
    INPUT "Name",A$
    IF A$="" THEN 20
    CALL Work(A$)
    PAUSE
    END
    SUB Work(B$)
    DISP B$
    PAUSE
    SUBEND
    DEF FNTwice(N)
    RETURN 2*N
    FNEND
"""
COMMANDS = """RUN|RUN #|CONT|CONT #|EDIT|EDIT #|EDIT #,#|EDIT Top|EDIT KEY 1|LIST|LIST #,#|LIST KEY|DEL #|DEL #,#|\
REN|REN #,#|REN #,1 IN #,#|COPYLINES #,# TO #|MOVELINES #,# TO #|INDENT|INDENT 70,70|XREF|SECURE #|\
FIND "I"|FIND "0" IN #|CHANGE "I" TO "Jj"|CHANGE "1" TO "";ALL|CHANGE "N" TO "NNNNNNNNNNNNNNNNNNNN";ALL|\
TRACE ALL|TRACE PAUSE #|TRACE OFF|SCRATCH C|SCRATCH KEY|# PRINT RPT$("x",#)|# SUB More|# SUBEND|# GOSUB #|\
FNTwice(#)|CALL Work("k")|I;A$|ALPHA HEIGHT 9|ALPHA HEIGHT|CONTROL 1,0;#,#|PRINT CHR$(12)|DUMP ALPHA""".split("|")
FUNCTION_KEYS = b"!#$%()*+-/0123456789<=>?@ABCDEFGHKLMPRSTUVWX[]^" + b"CES^V/*" * 3
ROUNDS = int(os.environ.get("HP9K_ROUNDS", "20"))


def random_line(generator):
    keys = b"".join(bytes([255, generator.choice(FUNCTION_KEYS)]) for _ in range(generator.randrange(6)))
    first, *rest = generator.choice(COMMANDS).split("#")
    command = first + "".join(f"{5 * generator.randrange(1, 36)}{part}" for part in rest)
    return keys + generator.choice([b"", b"\xff#", b"\xff#", b"\xff#"]) + command.encode() + b"\n"


class RandomKeysTest(Hp9kTest):
    def test_the_editor_survives(self):
        self.write("program.bas", numbered(PROGRAM))
        command = [HP9K.parent / "basic-native", "run", "program.bas", "--keys", "keys", "--max-seconds", "1"]
        for seed in range(ROUNDS):
            generator = random.Random(seed)
            self.write("keys", b"".join(random_line(generator) for _ in range(60)))
            done = subprocess.run(command, cwd=self.folder, input=b"", capture_output=True, timeout=60)
            errors = done.stderr.decode(errors="replace")
            self.assertIn(done.returncode, (0, 1, 3), f"seed {seed}: {errors[-3000:]}")
            self.assertEqual(re.findall(".*(?:Sanitizer|runtime error).*", errors), [], f"seed {seed}")
