"""--gpib: BASIC programs against an instrument behind each kind of target."""
import shlex
import socket
import subprocess
import sys
import time
import unittest

import instruments
from instruments import BLOCK, Board, Prologix, Remotizer, Stream, Vxi11
from support import ROOT, SAMPLES, Hp9kTest, hp_basic, needs_hp_roms, needs_programs

EXEC = f"exec:{shlex.quote(sys.executable)} -B {shlex.quote(instruments.__file__)}"
LOGGER = ROOT / "disks" / "demo" / "logger.bas"

# The short timeout is only for what must time out, so that a slow host fails nothing.
COMMON = """
    DIM A$[300],B$[300]
    ON TIMEOUT 7,30 GOTO Failed
    OUTPUT 722;"ID?"
    ENTER 722;A$
    PRINT A$
    OUTPUT 722;"BLOCK?"
    ENTER 722 USING "#,2A,3D";A$,N
    ENTER 722 USING "-K";B$
    PRINT A$;N;LEN(B$)
    OUTPUT 722;"DATA"&B$[1,N]
    ENTER 722;A$
    PRINT A$
    ON TIMEOUT 7,.3 GOTO Silent
    ENTER 722;A$
    GOTO Failed
    Silent: PRINT "silent"
    ON TIMEOUT 7,30 GOTO Failed
    OUTPUT 722;"ECHO 1.5,2"
    ENTER 722;X,Y
    PRINT X+Y
"""
COMMON_OUTPUT = f"METER\n#3 {len(BLOCK)}  {len(BLOCK) + 1} \nSAME\nsilent\n 3.5 \n"
BUS = """
    CLEAR 722
    TRIGGER 722
    OUTPUT 722;"LAST"&CHR$(10);END
    LOCAL 722
    ON INTR 7 GOTO Served
    ENABLE INTR 7;2
    OUTPUT 722;"SERVICE"
    WAIT 30
    GOTO Failed
    Served: X=SPOLL(722)
    Y=SPOLL(722)
    PRINT X;Y
"""
BUS_OUTPUT = " 65  1 \n"
DROP = """
    OUTPUT 722;"DROP?"
    ON TIMEOUT 7,.5 GOTO Dropped
    ENTER 722;A$
    GOTO Failed
    Dropped: ON TIMEOUT 7,30 GOTO Failed
    OUTPUT 722;"ECHO again"
    ENTER 722;A$
    PRINT A$
"""
END = """
    STOP
    Failed: PRINT "failed"
    END
"""


def program(*parts):
    return "\n".join(part.strip() for part in (*parts, END))


class InstrumentTest(Hp9kTest):
    def serve(self, kind, **settings):
        server = kind(**settings)
        self.addCleanup(server.close)
        return server


class Targets(InstrumentTest):
    def check(self, bridge, server=None, drops=True, options=(), **settings):
        """With a server, the target is expected to carry bus messages and SRQ too."""
        source = program(COMMON, BUS if server else "!", DROP if drops else "!")
        if isinstance(server, Remotizer):  # which drops the rest of a reply at the next command
            source = source.replace('ENTER 722 USING "-K"', 'ENTER 7 USING "-K"')
        done = self.run_basic(source, "--gpib", bridge, *options, **settings)
        expected = COMMON_OUTPUT + (BUS_OUTPUT if server else "") + "again\n" * drops
        self.assertEqual(done.stdout, expected, done.stderr)
        self.assertLessEqual(len(done.stderr.splitlines()), 3, done.stderr)
        if drops:
            self.assertRegex(done.stderr, "hp9k: 7.*(closed|lost|ended|cannot)")
        if server:
            log = [item for item in server.meter().log if item != "remote"]
            self.assertEqual(log[-4:], ["clear", "trigger", "LAST with EOI", "local"])

    def test_tcp_in_fragments(self):
        self.check(f"722=tcp:127.0.0.1:{self.serve(Stream, piece=1).port}")

    def test_exec(self):
        self.check(f"722={EXEC}")

    def test_vxi11_instrument(self):
        server = self.serve(Vxi11, piece=7)
        self.check(f"722=vxi11:127.0.0.1:{server.port}/inst0", server)

    def test_vxi11_gateway_without_an_interrupt_channel(self):
        server = self.serve(Vxi11)
        server.has_interrupts = False
        self.check(f"7=vxi11:127.0.0.1:{server.port}/gpib0", server, drops=False)

    def test_prologix_on_tcp(self):
        server = self.serve(Prologix)
        self.check(f"7=prologix:127.0.0.1:{server.port}", server)

    def test_prologix_on_a_serial_device(self):
        server = self.serve(Prologix)
        self.check(f"722=prologix:{server.serve_on_pty()}", server, drops=False)

    @needs_programs("cc")
    def test_linux_gpib(self):
        source = ROOT / "tests" / "e2e" / "libgpib_stand_in.c"
        library = self.folder / "libgpib.so.0"
        subprocess.run(["cc", "-shared", "-fPIC", "-o", library, source], check=True)
        server = self.serve(Board)
        env = {"LD_LIBRARY_PATH": str(self.folder), "GPIB_STAND_IN_PORT": str(server.port)}
        self.check("7=linux-gpib:0", server, env=env)

    def test_remotizer(self):
        server = self.serve(Remotizer, piece=3)
        self.check(f"7=remotizer:127.0.0.1:{server.port}", server)

    @needs_hp_roms
    def test_hp_basic_gets_the_same_results(self):
        for kind, target in (Vxi11, "vxi11"), (Prologix, "prologix"), (Remotizer, "remotizer"):
            with self.subTest(target):
                server = self.serve(kind)
                self.check(f"722={target}:127.0.0.1:{server.port}", server, options=hp_basic())

    def test_a_bus_has_many_addresses_and_leaves_the_printer_alone(self):
        source = """
            CLEAR 7
            OUTPUT 705;"FIVE"
            OUTPUT 70903;"NINE"
            OUTPUT 701;"printed"
            END"""
        for kind, target in (Vxi11, "vxi11"), (Prologix, "prologix"):
            with self.subTest(target):
                server = self.serve(kind)
                done = self.run_basic(source, "--gpib", f"7={target}:127.0.0.1:{server.port}")
                self.assertEqual(done.stdout, "printed\n")
                self.until(lambda: "NINE" in server.meter((9, 3)).log)
                self.assertEqual([x for x in server.meter(5).log if x != "remote"], ["clear", "FIVE"])

    def test_a_reply_of_ten_megabytes(self):
        source = """
            DIM B$[32000] BUFFER
            ASSIGN @Buffer TO BUFFER B$
            ASSIGN @Meter TO 722
            OUTPUT @Meter;"LONG 10016000"
            FOR I=1 TO 313
            RESET @Buffer
            TRANSFER @Meter TO @Buffer;COUNT 32000,WAIT
            NEXT I
            ENTER @Meter;A$
            PRINT B$[31991];A$
            END"""
        done = self.run_basic(source, "--gpib", f"722=tcp:127.0.0.1:{self.serve(Stream).port}")
        self.assertEqual(done.stdout, "0123456789END\n")


class Trouble(InstrumentTest):
    def test_a_refused_connection_times_out_in_real_seconds(self):
        source = program('ON TIMEOUT 7,.6 GOTO Failed\nOUTPUT 722;"ID?"')
        with socket.socket() as unheard:
            unheard.bind(("127.0.0.1", 0))
            for target in "tcp", "vxi11", "prologix", "remotizer":
                with self.subTest(target):
                    bridge = f"722={target}:127.0.0.1:{unheard.getsockname()[1]}"
                    start = time.monotonic()
                    done = self.run_basic(source, "--gpib", bridge)
                    self.assertGreater(time.monotonic() - start, 0.55)
                    self.assertEqual(done.stdout, "failed\n")
                    self.assertEqual(
                        done.stderr, f"hp9k: {bridge}: cannot connect: Connection refused\n"
                    )

    def test_full_speed_returns_after_a_timeout(self):
        source = "ON TIMEOUT 7,.1 GOTO Late\nENTER 722;A\nLate: WAIT 600\nPRINT 1\nEND"
        done = self.run_basic(source, "--gpib", f"722=tcp:127.0.0.1:{self.serve(Stream).port}")
        self.assertEqual(done.stdout, " 1 \n")

    def test_the_keyboard_works_while_an_instrument_is_silent(self):
        steps = "enter RUN\nwait 0.3\npress clr-i/o\nwait idle\nenter 6*7\nwait text 42\n"
        self.write("keys.script", "hp9k script 1\n" + steps)
        bridge = f"722=tcp:127.0.0.1:{self.serve(Stream).port}"
        done = self.run_basic("ENTER 722;A\nEND", "--gpib", bridge, "--script", "keys.script")
        self.assertIn("no answer came", done.stderr)

    def test_the_time_limit_holds_while_an_instrument_is_silent(self):
        bridge = f"722=tcp:127.0.0.1:{self.serve(Stream).port}"
        done = self.run_basic("ENTER 722;A\nEND", "--gpib", bridge, "--max-seconds", 1.5, status=3)
        self.assertIn("limit", done.stderr)

    def test_a_wrong_call_is_refused(self):
        for option, value, words in [
            ("--gpib", "722", "expected 722|7=TARGET"),
            ("--gpib", "722=usb:0", "expected tcp:"),
            ("--gpib", "722=tcp:127.0.0.1:99999", "HOST:PORT"),
            ("--gpib", "7=voltmeter", "give its address"),
            ("--gpib", "721=voltmeter", "the computer's own"),
            ("--gpib", "731=voltmeter", "HP-IB address"),
            ("--gpib", "922=voltmeter", "9"),
            ("--gpib", "722=linux-gpib:x", "board's number"),
            ("--gpib", "722=replay:program.bas", "not a recording"),
            ("--gpib-record", "traffic.txt", "needs --gpib"),
            ("--serial", "9=no/such/file", "No such file"),
        ]:
            with self.subTest(value):
                self.assertIn(words, self.run_basic("END", option, value, status=2).stderr)


class Recordings(InstrumentTest):
    def test_a_replay_gives_the_same_results_and_the_same_cycles(self):
        source = program(COMMON, BUS)
        live = f"7=vxi11:127.0.0.1:{self.serve(Vxi11).port}"
        self.run_basic(source, "--gpib", live, "--gpib-record", "traffic.txt")
        self.assertIn('722 write "ID?\\r\\n"\n', (self.folder / "traffic.txt").read_text())
        replay = ["--gpib", "722=replay:traffic.txt", "--stats"]
        runs = [self.run_basic(source, *replay) for _ in range(2)]
        self.assertEqual(runs[0].stdout, COMMON_OUTPUT + BUS_OUTPUT)
        self.assertEqual(*(run.stderr.splitlines()[0] for run in runs))

    def test_the_sample_of_version_1_replays(self):
        bridge = f"722=replay:{SAMPLES / 'meter-1.gpib'}"
        done = self.run_basic(program(COMMON, BUS), "--gpib", bridge)
        self.assertEqual(done.stdout, COMMON_OUTPUT + BUS_OUTPUT)

    def test_a_departure_shows_both_messages(self):
        self.write("r", 'hp9k gpib 1\n# A note\n722 remote\n722 write "F1\\r\\n"\n')
        for statements, recorded, actual in [
            ('OUTPUT 722;"F2"', '722 write "F1\\r\\n"', '722 write "F2\\r\\n"'),
            ("TRIGGER 722", '722 write "F1\\r\\n"', "722 trigger"),
            ("REMOTE 722", '722 write "F1\\r\\n"', "(the end)"),
            ('OUTPUT 722;"F1"\nENTER 722;A', "(the end)", "722 read"),
        ]:
            with self.subTest(statements):
                done = self.run_basic(statements + "\nEND", "--gpib", "722=replay:r", status=4)
                self.assertIn(f"line 4\n  recorded: {recorded}\n  program:  {actual}\n", done.stderr)

    def test_a_damaged_recording_is_refused_with_its_line(self):
        self.write("r", 'hp9k gpib 1\n722 remote\n722 write "F1\n')
        self.assertIn("line 3", self.run_basic("END", "--gpib", "7=replay:r", status=2).stderr)


class Demonstration(Hp9kTest):
    RESULT = "hp9k,Simulated voltmeter,0,1\n40 readings from 0.000 to 4.808 V\n"

    def test_the_logger_reads_the_voltmeter(self):
        self.assertEqual(self.hp9k("run", LOGGER, "--gpib", "722=voltmeter").stdout, self.RESULT)

    def test_the_logger_says_what_it_needs(self):
        self.assertIn("--gpib 722=voltmeter", self.hp9k("run", LOGGER).stdout)

    @needs_hp_roms
    def test_hp_basic_logs_the_same(self):
        done = self.hp9k("run", LOGGER, "--gpib", "722=voltmeter", *hp_basic())
        self.assertEqual(done.stdout, self.RESULT)


class TheTestServer(InstrumentTest):
    CLIENT = """
import sys
from pyvisa_py.protocols import rpc, vxi11
client = vxi11.CoreClient.__new__(vxi11.CoreClient)
client.packer, client.unpacker = vxi11.Vxi11Packer(), vxi11.Vxi11Unpacker("")
rpc.RawTCPClient.__init__(client, "127.0.0.1", vxi11.DEVICE_CORE_PROG, 1, int(sys.argv[1]))
error, link, _, size = client.create_link(1, False, 0, "inst0")
print(error, size, client.device_write(link, 30000, 0, vxi11.OP_FLAG_END, b"ID?\\n"))
print(client.device_read(link, 99, 30000, 0, 0, 0), client.device_read_stb(link, 0, 0, 30000))
print(client.device_trigger(link, 0, 0, 30000), client.device_clear(link, 0, 0, 30000))
"""

    def test_pyvisa_py_understands_the_vxi11_server(self):
        python = "/usr/bin/python3"
        if subprocess.run([python, "-c", "import pyvisa_py"], capture_output=True).returncode:
            raise unittest.SkipTest("pyvisa-py is not installed")
        server = self.serve(Vxi11)
        output = subprocess.check_output([python, "-c", self.CLIENT, str(server.port)], text=True)
        self.assertEqual(output, "0 100 (0, 4)\n(0, 4, b'METER\\r\\n') (0, 0)\n0 0\n")
        self.assertEqual(server.meter().log, ["trigger", "clear"])
