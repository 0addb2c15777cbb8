"""One instrument behind a server for each protocol that --gpib speaks. All listen on loopback.

Run as a program, it is the instrument on standard input and output.
"""
import contextlib
import os
import re
import socket
import struct
import sys
import threading
import time

BLOCK = b"\n++rst\r\x1b\x04" + bytes(range(256)) + b"\n\x04"
RQS = 0x40


class HangUp(Exception):
    pass


class Meter:
    """Commands end in a line feed or EOI, and `log` keeps all that was not a query."""

    def __init__(self):
        self.heard, self.reply, self.log, self.status = b"", b"", [], 0
        self.on_request = lambda: None

    def write(self, data, end=False):
        self.heard += data
        while True:
            skipped = 4 + len(BLOCK) if self.heard.startswith(b"DATA") else 0
            at = (self.heard + b"\n" * end).find(b"\n", skipped)
            if at < 0 or not self.heard:
                return
            line, self.heard = self.heard[:at].removesuffix(b"\r"), self.heard[at + 1 :]
            self.obey(line, end and not self.heard)

    def obey(self, line, end):
        if line == b"ID?":
            self.reply += b"METER\r\n"
        elif line.startswith(b"ECHO "):
            self.reply += line[5:] + b"\n"
        elif line == b"BLOCK?":
            self.reply += b"#3%d%b\n" % (len(BLOCK), BLOCK)
        elif line.startswith(b"DATA"):
            self.reply += b"SAME\n" if line[4:] == BLOCK else b"DIFFERENT\n"
        elif line.startswith(b"LONG "):
            self.reply += b"0123456789" * (int(line[5:]) // 10) + b"END\n"
        elif line == b"DROP?":
            raise HangUp
        elif line == b"SERVICE":
            threading.Timer(0.2, self.request).start()
        else:
            self.log.append(line.decode() + " with EOI" * end)

    def request(self):
        self.status = RQS | 1
        self.on_request()

    def read(self, most=None):
        data, self.reply = self.reply[:most], self.reply[most:] if most else b""
        return data

    def poll(self):
        status, self.status = self.status, self.status & ~RQS
        return status


class Server:
    """Serves each connection on a thread. With `piece`, it sends so many bytes at a time."""

    def __init__(self, piece=None, port=0):
        self.meters, self.piece = {}, piece
        self.listener = socket.create_server(("127.0.0.1", port))
        self.port = self.listener.getsockname()[1]
        threading.Thread(target=self.accept, daemon=True).start()

    def meter(self, address=22):
        return self.meters.setdefault(address, Meter())

    def close(self):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()

    def accept(self):
        try:
            while True:
                connection = self.listener.accept()[0]
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                threading.Thread(target=self.attend, args=[connection], daemon=True).start()
        except OSError:
            pass

    def attend(self, connection):
        def send(data):
            for at in range(0, len(data), self.piece or len(data) or 1):
                connection.sendall(data[at : at + self.piece] if self.piece else data)

        with connection, connection.makefile("rb") as source:
            try:
                self.serve(source, send)
            except (HangUp, OSError):
                pass


def take(source, count):
    if len(data := source.read(count)) < count:
        raise HangUp
    return data


class Stream(Server):
    def serve(self, source, send):
        while data := source.read1(65536):
            self.meter().write(data)
            send(self.meter().read())


class Prologix(Server):
    def serve_on_pty(self):
        """Returns the name of the adapter's serial device."""
        master, slave = os.openpty()

        def run():
            with open(master, "rb") as source, open(slave, "rb"):
                self.serve(source, lambda data: os.write(master, data))

        threading.Thread(target=run, daemon=True).start()
        return os.ttyname(slave)

    def serve(self, source, send):
        settings, line = {"eos": "0", "auto": "1", "eot_enable": "0"}, b""
        while byte := source.read(1):
            if byte == b"\x1b":
                line += byte + take(source, 1)
            elif byte not in b"\r\n":
                line += byte
            elif line.startswith(b"++"):
                self.command(settings, send, *line[2:].decode().split(" ", 1))
                line = b""
            elif line:
                data = re.sub(rb"\x1b(.)|\+", lambda m: m[1] or b"", line, flags=re.S)
                data += [b"\r\n", b"\r", b"\n", b""][int(settings["eos"])]
                self.addressed(settings).write(data, settings["eoi"] == "1")
                line = b""

    def addressed(self, settings):
        primary, *secondary = map(int, settings["addr"].split())
        return self.meter((primary, secondary[0] - 96) if secondary else primary)

    def command(self, settings, send, name, value=None):
        orders = {"clr": "clear", "trg": "trigger", "loc": "local", "llo": "lockout"}
        if name == "ver":
            send(b"Prologix GPIB stand-in\r\n")
        elif name == "srq":
            send(b"%d\r\n" % any(meter.status & RQS for meter in self.meters.values()))
        elif name == "spoll":
            send(b"%d\r\n" % self.addressed(settings).poll())
        elif name == "read":
            data = self.addressed(settings).read()
            marked = data and settings["eot_enable"] == "1"
            send(data + (bytes([int(settings["eot_char"])]) if marked else b""))
        elif name in orders:
            self.addressed(settings).log.append(orders[name])
        else:
            assert name != "rst", "data became a command"
            settings[name] = value


class Vxi11(Server):
    """Answers the portmapper too, with its own port."""

    has_interrupts = True
    RECEIVE_SIZE = 100

    def serve(self, source, send):
        with contextlib.ExitStack() as opened:
            self.answer_calls(source, send, {"links": [], "opened": opened})

    def answer_calls(self, source, send, state):
        while True:
            call, last = b"", False
            while not last:
                (mark,) = struct.unpack(">I", take(source, 4))
                call, last = call + take(source, mark & 0x7FFFFFFF), mark >> 31
            number, _, _, program, _, procedure = struct.unpack_from(">6I", call)
            result = [self.port] if program == 100000 else self.call(state, procedure, call[40:])
            send(self.record(number, 1, 0, 0, 0, 0, *result))

    @staticmethod
    def record(*items):
        body = b"".join(
            struct.pack(">I", len(item)) + item + bytes(-len(item) % 4)
            if isinstance(item, bytes)
            else struct.pack(">I", item)
            for item in items
        )
        return struct.pack(">I", 1 << 31 | len(body)) + body

    def call(self, state, procedure, body):
        words = struct.unpack_from(f">{min(len(body) // 4, 6)}I", body)

        def opaque(index):
            return body[4 * index + 4 :][: words[index]]

        if procedure == 10:
            numbers = [*map(int, opaque(3).decode().split(",")[1:])] or [22]
            state["links"].append(self.meter(tuple(numbers) if numbers[1:] else numbers[0]))
            return [0, len(state["links"]) - 1, 0, self.RECEIVE_SIZE]
        if procedure == 25:
            if not self.has_interrupts or words[0] != 0x7F000001:
                return [8]
            state["channel"] = socket.create_connection(("127.0.0.1", words[1]))
            state["opened"].enter_context(state["channel"])
            return [0]
        meter = state["links"][words[0]]
        if procedure == 11:
            meter.write(opaque(4), bool(words[3] & 8))
            return [0, words[4]]
        if procedure == 12:
            if not meter.reply:
                time.sleep(words[2] / 1000)
                return [15, 0, b""]
            data = meter.read(words[1])
            return [0, 1 if meter.reply else 4, data]
        if procedure == 13:
            return [0, meter.poll()]
        if procedure == 20:
            request = self.record(1, 0, 2, 0x0607B1, 1, 30, 0, 0, 0, 0, opaque(2))
            meter.on_request = lambda: state["channel"].sendall(request)
        if order := {14: "trigger", 15: "clear", 16: "remote", 17: "local"}.get(procedure):
            meter.log.append(order)
        return [0]


class Board(Server):
    """The bus behind libgpib_stand_in.c."""

    def serve(self, source, send):
        while line := source.readline():
            name, address, flag, size = line.split()
            meter, data, status, answer = self.meter(int(address)), take(source, int(size)), 0, b""
            if name == b"write":
                meter.write(data, flag == b"1")
            elif name == b"read":
                answer = meter.read(int(flag))
                status = 0xC000 if not answer else 0 if meter.reply else 0x2000
                time.sleep(0 if answer else 1)
            elif name == b"poll":
                answer = bytes([meter.poll()])
            elif name == b"lines":
                answer = bytes([any(meter.status & RQS for meter in self.meters.values())])
            else:
                meter.log.append(name.decode())
            send(struct.pack("=ii", status, len(answer)) + answer)


class Remotizer(Server):
    """The meter at address 22."""

    def serve(self, source, send):
        meter, attention, listening, talking, polled = self.meter(), False, False, False, False
        meter.on_request = lambda: send(b"R:08,")
        while line := source.readline():
            letter, value = line[:1], int(line[2:4], 16)
            if letter in b"RS" and value & 1:
                attention = letter == b"R"
                if talking and not attention and polled:
                    send(b"S:08,D:%02x,X:00," % meter.poll())
                elif talking and not attention and (data := meter.read()):
                    send(b"".join(b"D:%02x;" % byte for byte in data[:-1]))
                    send(b"E:%02X X:00\n" % data[-1])
            elif letter == b"D" and attention:
                value &= 0x7F
                listening = value == 0x20 + 22 or (listening and value != 0x3F)
                talking = value == 0x40 + 22 or (talking and value & 0x60 != 0x40)
                polled = value == 0x18 or (polled and value != 0x19)
                if listening and (order := {1: "local", 4: "clear", 8: "trigger"}.get(value)):
                    meter.log.append(order)
            elif letter in b"DE" and listening:
                meter.write(bytes([value]), letter == b"E")
            elif letter in b"JXQ":
                send({b"J": b"K:00\n", b"X": b"Y:00\n", b"Q": b"P:04\n"}[letter])


def serve_standard_streams():
    meter = Meter()
    with contextlib.suppress(HangUp):
        while data := sys.stdin.buffer.read1(65536):
            meter.write(data)
            sys.stdout.buffer.write(meter.read())
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve_standard_streams()
