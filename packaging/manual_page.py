#!/usr/bin/env python3
"""manual_page.py HP9K PAGE: writes the manual page from the program's own help."""

import re
import subprocess
import sys
from pathlib import Path

DESCRIPTION = """\
hp9k emulates the HP 9000 Models 320, 9816, 9826 and 9836, and brings its own HP BASIC.
With no command it opens a window, or uses the terminal if there is no display.
In
.BR run ,
standard output is the system printer, and each INPUT takes a line of standard input."""
ENDING = """\
.SH FILES
.TP
.I ~/.config/hp9k/config
Options for the window, one a line and without their dashes.
.TP
.I /usr/share/hp9k/hp9k\\-demo.lif
A bootable disc of demonstrations.
.SH SEE ALSO
The full manual is in
.IR /usr/share/doc/hp9k ."""


def ask(program: str, *arguments: str) -> str:
    return subprocess.run([program, *arguments], check=True, capture_output=True, text=True).stdout


def escaped(text: str) -> str:
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-")


def entries(block: str) -> list[str]:
    """Each line that is indented by two starts a term. Its text follows a gap, or lies below it."""
    lines = []
    for entry in re.split(r"(?m)^  (?=\S)", block)[1:]:
        term, *text = re.split(r"\s{2,}", entry.strip())
        lines += [".TP", f"\\fB{escaped(term)}\\fR", escaped(" ".join(text))]
    return lines


def page(program: str) -> list[str]:
    title, usage, *option_groups, statuses = ask(program, "--help").split("\n\n")
    disc_usage, disc_notes = ask(program, "disc", "--help").split("\n\n")
    lines = [f'.TH HP9K 1 "" "{ask(program, "--version").strip()}"', ".SH NAME", title.replace(":", " \\-", 1)]
    lines += [".SH SYNOPSIS", *entries(usage), ".SH DESCRIPTION", DESCRIPTION, ".SH OPTIONS"]
    for group in option_groups:
        lines += [f".SS {group.partition(':')[0]}", *entries(group)]
    lines += [".SH DISC IMAGES", *entries(disc_usage), ".PP", escaped(" ".join(disc_notes.split()))]
    return [*lines, ".SH EXIT STATUS", escaped(" ".join(statuses.split()[2:])), ENDING]


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("\n".join(page(sys.argv[1])) + "\n")
