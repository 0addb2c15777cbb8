"""--serial: BASIC programs against each kind of far end."""
import fcntl
import os
import random
import re
import select
import socket
import struct
import subprocess
import termios
import threading
import time
import unittest
from pathlib import Path

from instruments import Stream
from support import HP9K, Hp9kTest, hp_basic, needs_hp_roms, numbered

GREETING = """
    ON TIMEOUT 9,30 GOTO Failed
    ENTER 9;A$
    OUTPUT 9;"Hello, "&A$
    Failed: END"""

TCGETS2 = 0x802C542A


class SerialTest(Hp9kTest):
    def launch(self, source, target, *options):
        self.write("program.bas", numbered(source))
        return self.launch_file("program.bas", target, *options)

    def launch_file(self, program, target, *options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return self.start(HP9K, "run", program, "--serial", f"9={target}", *options, **pipes)

    def open_pty(self, process):
        name = re.search(rb"serial port 9 is (\S+)", process.stderr.readline())[1]
        end = os.open(name, os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, end)
        return end

    def take(self, end, count):
        data = bytearray()
        while len(data) < count and select.select([end], [], [], 120)[0]:
            data += (piece := os.read(end, count - len(data)))
            if not piece:
                break
        return bytes(data)

    def greet(self, process, end):
        os.write(end, b"world\r\n")
        self.assertEqual(self.take(end, 14), b"Hello, world\r\n")
        self.assertEqual(process.wait(120), 0)


class FarEnds(SerialTest):
    def test_pty(self):
        process = self.launch(GREETING, "pty")
        self.greet(process, self.open_pty(process))

    @needs_hp_roms
    def test_pty_under_hp_basic(self):
        process = self.launch(GREETING, "pty", *hp_basic())
        self.greet(process, self.open_pty(process))

    def test_listen_is_on_loopback(self):
        process = self.launch(GREETING, "listen:0")
        port = int(process.stderr.readline().split()[-1])
        self.assertIn(f"0100007F:{port:04X}", Path("/proc/net/tcp").read_text())
        with socket.create_connection(("127.0.0.1", port)) as connection:
            self.greet(process, connection.fileno())

    def test_tcp_times_out_in_real_seconds_and_reconnects(self):
        server = Stream()
        self.addCleanup(server.close)
        source = """
            OUTPUT 9;"DROP?"
            ON TIMEOUT 9,.6 GOTO Dropped
            ENTER 9;A$
            Dropped: ON TIMEOUT 9,30 GOTO Failed
            OUTPUT 9;"ECHO again"
            ENTER 9;A$
            PRINT A$
            Failed: END"""
        start = time.monotonic()
        done = self.run_basic(source, "--serial", f"9=tcp:127.0.0.1:{server.port}")
        self.assertGreater(time.monotonic() - start, 0.55)
        self.assertEqual(done.stdout, "again\n")
        self.assertRegex(done.stderr, r"\Ahp9k: 9=tcp:.*: the connection was (closed|lost.*)\n\Z")

    def test_a_file_is_read_and_added_to(self):
        path = self.write("line.txt", "world\r\n")
        self.run_basic(GREETING, "--serial", "9=line.txt")
        self.assertEqual(path.read_bytes(), b"world\r\nHello, world\r\n")

    def test_a_wait_at_the_end_of_a_file_ends_the_run(self):
        self.run_basic("ENTER 9;A$\nEND", "--serial", "9=new.txt", status=3)

    def test_a_host_port_gets_the_speed_and_format(self):
        master, slave = os.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        source = """
            CONTROL 9,3;7200
            CONTROL 9,4;3+4+8
            OUTPUT 9;"?";
            ENTER 9 USING "#,B";A,B
            PRINT A;B
            END"""
        process = self.launch(source, os.ttyname(slave))
        self.assertEqual(self.take(master, 1), b"?")
        modes = fcntl.ioctl(slave, TCGETS2, bytes(44))
        (flags,), (speed,) = struct.unpack_from("I", modes, 8), struct.unpack_from("I", modes, 40)
        self.assertAlmostEqual(speed, 7200, delta=150)
        wanted = termios.CSTOPB | termios.PARODD  # a pty keeps neither the length nor PARENB
        self.assertEqual(flags & wanted, wanted)
        os.write(master, b"\xff\x00")
        self.assertEqual(process.stdout.read(), b" 255  0 \n")

    def test_a_megabyte_crosses_each_way(self):
        source = """
            DIM B$[16384] BUFFER
            CONTROL 9,3;19200
            ASSIGN @Buffer TO BUFFER B$
            ASSIGN @Port TO 9
            FOR I=1 TO 64
            TRANSFER @Port TO @Buffer;COUNT 16384,WAIT
            TRANSFER @Buffer TO @Port;COUNT 16384,WAIT
            NEXT I
            END"""
        data = random.Random(1).randbytes(1 << 20)
        process = self.launch(source, "pty")
        end = self.open_pty(process)
        threading.Thread(target=os.write, args=[end, data], daemon=True).start()
        self.assertTrue(self.take(end, len(data)) == data)
        self.assertEqual(process.wait(120), 0)

    @unittest.skipUnless("HP9K_MINITERM" in os.environ, "HP9K_MINITERM is not set")
    def test_a_public_terminal_program_talks_to_a_process(self):
        steps = 'wait text "MiniTerm"\nenter ping\nwait text "PING"\nquit\n'
        self.write("talk.script", "hp9k script 1\nenter RUN\n" + steps)
        program = Path(os.environ["HP9K_MINITERM"]) / "miniterm.bas"
        process = self.launch_file(program, "pty", "--script", "talk.script")
        end = self.open_pty(process)
        self.start("stdbuf", "-o0", "tr", "a-z", "A-Z", stdin=end, stdout=end,
                   stderr=subprocess.DEVNULL)
        self.assertEqual(process.wait(120), 0, process.stderr.read())
