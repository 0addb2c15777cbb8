#!/usr/bin/env python3
"""What hp9k adds to a query over tcp:, against a plain socket client of the same server.

    tests/bench/queries.py build/hp9k [hp9k options]
"""
import socket
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

QUERIES = 1000
RUNS = 7


def serve(listener: socket.socket) -> None:
    while True:
        with listener.accept()[0] as connection, connection.makefile("rb") as lines:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            for _ in lines:
                connection.sendall(b"+1.234567E+00\n")


def time_client(port: int) -> float:
    with socket.create_connection(("127.0.0.1", port)) as link, link.makefile("rb") as lines:
        start = time.perf_counter()
        for _ in range(QUERIES):
            link.sendall(b"READ?\r\n")
            lines.readline()
        return time.perf_counter() - start


def time_hp9k(port: int, program: Path) -> float:
    """With its start-up."""
    bridge = f"722=tcp:127.0.0.1:{port}"
    start = time.perf_counter()
    subprocess.run([sys.argv[1], "run", program, "--gpib", bridge, *sys.argv[2:]], check=True)
    return time.perf_counter() - start


def main() -> None:
    listener = socket.create_server(("127.0.0.1", 0))
    port = listener.getsockname()[1]
    threading.Thread(target=serve, args=[listener], daemon=True).start()
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "queries.bas"
        program.write_text(
            f'10 FOR I=1 TO {QUERIES}\n20 OUTPUT 722;"READ?"\n30 ENTER 722;V\n40 NEXT I\n50 END\n'
        )
        runs = [(time_client(port), time_hp9k(port, program)) for _ in range(RUNS)]
    plain, bridged = (min(times) * 1000 / QUERIES for times in zip(*runs))
    print(f"a query, best of {RUNS} runs of {QUERIES}: plain client {plain:.3f} ms, "
          f"hp9k {bridged:.3f} ms, added {bridged - plain:.3f} ms")


if __name__ == "__main__":
    main()
