"""hp9k with no display: in a terminal, for which tmux serves, and without one."""
import os
import subprocess
import unittest

from support import HP9K, Hp9kTest, needs_programs, numbered

NO_DISPLAY = {"DISPLAY": "", "WAYLAND_DISPLAY": "", "SDL_VIDEODRIVER": ""}


class NoTerminalTest(Hp9kTest):
    def test_standard_input_is_typed(self):
        done = self.hp9k(stdin="10 PRINT 6*7\n20 END\nRUN\n", env=NO_DISPLAY)
        self.assertEqual(done.stdout, " 42 \n")

    def test_a_program_is_run(self):
        self.write("twice.bas", numbered("INPUT A\nPRINT 2*A\nEND"))
        self.assertEqual(self.hp9k("twice.bas", stdin="4\n", env=NO_DISPLAY).stdout, " 8 \n")

    def test_a_missing_program_is_named(self):
        self.assertIn("absent.bas", self.hp9k("absent.bas", env=NO_DISPLAY, status=2).stderr)


@needs_programs("tmux")
class TerminalTest(Hp9kTest):
    def tmux(self, *arguments):
        command = ["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "socket", *arguments]
        env = os.environ | NO_DISPLAY | {"SHELL": "/bin/sh"}
        return subprocess.run(command, cwd=self.folder, env=env, capture_output=True).stdout.decode()

    def screen(self):
        return self.tmux("capture-pane", "-p")

    def until_shown(self, text):
        self.until(lambda: text in self.screen(), self.screen)

    def test_keys_of_the_hp94(self):
        self.write("wand.bas", numbered("""
            %CALL SYER(0,E) : %CALL SYLB(0,50) : OPEN #2,"HNBC" : PRINT "ready"
            INPUT #2,A$ : PRINT "got ";A$ : INPUT
            END
            REM
            PRINT "battery";E : INPUT"""))
        shell = f"'{HP9K}' wand.bas --dialect hp94; read _"
        self.tmux("new-session", "-d", "-x", "80", "-y", "24", shell)
        self.addCleanup(self.tmux, "kill-server")
        self.until_shown("ready")
        for keys, text in (("M-0", "Ab1x", "BSpace", "Enter"), "got Ab1 "), (("M-8",), "battery 200"), (
                ("M-7",), "Switched off"), (("M-7",), "ready"):
            self.tmux("send-keys", *keys)
            self.until_shown(text)

    def test_a_session_in_24_rows(self):
        shell = f"'{HP9K}' --record r.script --dump-alpha live.txt; echo status $?; read _"
        self.tmux("new-session", "-d", "-x", "80", "-y", "24", shell)
        self.addCleanup(self.tmux, "kill-server")
        self.until_shown("Idle")
        self.tmux("send-keys", '10 PRINT "Grüße";6*77', "BSpace", "Enter")
        self.tmux("set-buffer", "20 GOTO 20\n30 END\n")
        self.tmux("paste-buffer", "-p")
        self.tmux("set-buffer", "RUN\n")
        self.tmux("paste-buffer", "-p")
        self.until_shown("Grüße 42")
        self.tmux("send-keys", "C-c")
        self.until_shown("Paused")
        self.tmux("send-keys", "F4")
        self.until_shown("30 END")
        self.tmux("send-keys", "M-h")
        self.until_shown("DUMP GRAPHICS")
        self.tmux("send-keys", "Escape")
        self.until_shown("30 END")
        self.tmux("send-keys", "C-q")
        self.until_shown("status 0")
        self.assertIn("Grüße 42", self.screen())  # the printout was held until now

        self.hp9k("run", "--script", "r.script", "--dump-alpha", "again.txt")
        self.assertEqual(*((self.folder / name).read_text() for name in ("live.txt", "again.txt")))


if __name__ == "__main__":
    unittest.main()
