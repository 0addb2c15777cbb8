"""Traces, and GDB on the kernel."""
import re
import socket
import subprocess
import unittest

from support import HP9K, Hp9kTest, needs_programs, numbered


def counters(stats):
    return [int(number) for number in re.findall(r"(?:cycles|instructions): (\d+)", stats)]


class TraceTest(Hp9kTest):
    def test_every_instruction_is_traced_and_the_run_is_the_same(self):
        plain = counters(self.run_basic("END", "--stats").stderr)
        self.assertEqual(counters(self.run_basic("END", "--stats", "--trace-cpu", "t").stderr), plain)
        lines = (self.folder / "t").read_text().splitlines()
        self.assertEqual(len(lines), plain[1])
        self.assertRegex(lines[0], r"^ +\d+ [0-9A-F]{8} 2700  [0-9A-F]{4} .* [a-z]+")

        part = self.run_basic("END", "--trace-cpu", "-", "--trace-cycles", "500000-501000").stderr
        wanted = [line for line in lines if 500000 <= int(line[:12]) <= 501000]
        self.assertTrue(wanted)
        self.assertEqual(part.splitlines(), wanted)

    def test_the_bus_is_traced(self):
        source = 'OUTPUT 701;"Hi";END\nTRIGGER 701\nEND'
        plain = counters(self.run_basic(source, "--stats").stderr)
        self.assertEqual(counters(self.run_basic(source, "--stats", "--trace-hpib", "t").stderr), plain)
        lines = [line.split(maxsplit=2) for line in (self.folder / "t").read_text().splitlines()]
        cycles = [int(line[0]) for line in lines]
        self.assertEqual(cycles, sorted(cycles))
        events = "\n".join(" ".join(line[2].split()) for line in lines)
        self.assertIn("IFC on\n", events)
        self.assertIn("command 21 LISTEN 1\ndata 48 'H'\ndata 69 'i' EOI\n", events)
        self.assertIn("command 08 GET", events)

    def test_a_trace_that_cannot_be_written_is_reported(self):
        done = self.run_basic("END", "--trace-cpu", "/dev/full", "--trace-cycles=0-9999", status=2)
        self.assertIn("could not be written", done.stderr)


class GdbTest(Hp9kTest):
    def wait_for_gdb(self, source, *options):
        self.write("program.bas", numbered(source))
        self.process = self.start(HP9K, "run", "program.bas", "--gdb", 0, "--stats", *options,
                                  stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        return int(self.process.stderr.readline().rsplit(":", 1)[1])

    @needs_programs("gdb-multiarch")
    def test_gdb_debugs_the_kernel_by_its_symbols(self):
        source = "PRINT 1\nPRINT 1/0\nEND"
        for model, cpu in (("320", "68020"), ("9816", "68000")):
            port = self.wait_for_gdb(source, "--model", model)
            commands = [
                f"target remote 127.0.0.1:{port}", "break *raise_error", "continue",
                "x/d $sp+4", "info symbol $pc", "stepi", "info symbol $pc", "monitor cycles",
                "delete", "watch -l *(int *)($sp-4)", "continue", "delete", "continue",
            ]
            elf = HP9K.parent / "firmware" / f"basic-{cpu}.elf"
            done = subprocess.run(
                ["gdb-multiarch", "-nx", "-batch", elf, *(f"-ex={line}" for line in commands)],
                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=120,
            )
            for wanted in (r":\s31\n", r"raise_error in section", r"raise_error \+ \d in section",
                           r"cycle \d+, after", "New value", "exited with code 01"):
                self.assertRegex(done.stdout, wanted)
            plain = self.hp9k("run", "program.bas", "--model", model, "--stats", status=1)
            self.assertEqual(counters(self.process.stderr.read()), counters(plain.stderr))

    def test_interrupting_and_bad_packets(self):
        port = self.wait_for_gdb("WAIT 1000\nEND", "--speed", 1)
        with socket.create_connection(("127.0.0.1", port)) as link, link.makefile("rb", 0) as replies:

            def send(packet):
                link.sendall(f"${packet}#{sum(packet.encode()) % 256:02x}".encode())
                return replies.read(1)

            def reply():
                text = b"".join(iter(lambda: replies.read(1), b"#"))
                replies.read(1), replies.read(1)
                return text[1:].decode()

            def ask(packet):
                self.assertEqual(send(packet), b"+")
                return reply()

            self.assertEqual(send("m" + "0" * 5000), b"-")
            for packet in ("m428001,1", "M0,1:00", "Mffff0000,2:00", "P99=0", "Z2,ffff0000,100"):
                self.assertEqual(ask(packet), "E01", packet)
            self.assertEqual(len(ask("m0,ffffffff")), 4096)
            self.assertEqual((ask("Mffe00000,2:1234"), ask("mffe00000,2")), ("OK", "1234"))
            self.assertEqual((ask("P3=cafe"), ask("g")[24:32]), ("OK", "0000cafe"))
            send("c")
            link.sendall(b"\x03")
            self.assertEqual(reply(), "T02")
            send("k")
        self.assertEqual(self.process.wait(120), 0)


if __name__ == "__main__":
    unittest.main()
