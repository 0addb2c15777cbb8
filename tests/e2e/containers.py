"""Writes Teledisk and ImageDisk files, with the oddities that real ones have."""
import struct
from dataclasses import dataclass


@dataclass
class Sector:
    cylinder: int
    number: int
    data: bytes
    flags: int = 0


def tracks_of(raw, sides=2, sectors=16, size=256, first=0):
    """Returns (cylinder, side, sectors) for each track, with the sectors interleaved."""
    order = [*range(0, sectors, 2), *range(1, sectors, 2)]
    tracks = []
    for index in range(len(raw) // (sectors * size)):
        cylinder, side = divmod(index, sides)
        data = [raw[(index * sectors + n) * size :][:size] for n in range(sectors)]
        tracks.append((cylinder, side, [Sector(cylinder, first + n, data[n]) for n in order]))
    return tracks


def size_code(data):
    return (len(data) // 128).bit_length() - 1


def crc_step(value):
    for _ in range(8):
        value = (value << 1 ^ (0xA097 if value & 0x8000 else 0)) & 0xFFFF
    return value


CRC_TABLE = [crc_step(byte << 8) for byte in range(256)]


def crc(data):
    value = 0
    for byte in data:
        value = (value << 8 & 0xFFFF) ^ CRC_TABLE[value >> 8 ^ byte]
    return value


def teledisk_data(data):
    if data == data[:2] * (len(data) // 2):
        return b"\1" + struct.pack("<H", len(data) // 2) + data[:2]
    if data[:128] != data[-128:] and data[-128:] == data[-2:] * 64 and len(data) == 256:
        return b"\2" + bytes([0, 128]) + data[:128] + bytes([1, 64]) + data[-2:]
    return b"\0" + data


def teledisk(tracks, packed=False):
    comment = struct.pack("<H6B", 5, 90, 0, 1, 12, 0, 0) + b"Test\0"
    body = bytearray(struct.pack("<H", crc(comment)) + comment)
    for cylinder, side, sectors in tracks:
        header = bytes([len(sectors), cylinder, side])
        body += header + bytes([crc(header) & 0xFF])
        for s in sectors:
            data = teledisk_data(s.data)
            body += bytes([s.cylinder, side, s.number, size_code(s.data), s.flags, crc(s.data) & 0xFF])
            body += struct.pack("<H", len(data)) + data
    body += b"\xff\0\0\0"
    header = (b"td" if packed else b"TD") + bytes([0, 0, 21, 0, 3, 0x80, 0, 2])
    return header + struct.pack("<H", crc(header)) + (lzhuf(body) if packed else body)


def imagedisk(tracks):
    image = bytearray(b"IMD 1.18: 01/01/1990 12:00:00\r\nTest\x1a")
    for cylinder, side, sectors in tracks:
        image += bytes([5, cylinder, side | 0x80, len(sectors), size_code(sectors[0].data)])
        image += bytes(s.number for s in sectors) + bytes(s.cylinder for s in sectors)
        for s in sectors:
            filled = s.data == s.data[:1] * len(s.data)
            image += bytes([1 + filled + (4 if s.flags else 0)]) + (s.data[:1] if filled else s.data)
    return bytes(image)


class Huffman:
    """The adaptive code: nodes in order of weight, each [weight, child], and their parents."""

    SYMBOLS, NODES = 314, 627

    def __init__(self):
        self.join([[1, self.NODES + symbol] for symbol in range(self.SYMBOLS)])

    def join(self, nodes):
        for pair in range(0, self.NODES - 1, 2):
            weight = nodes[pair][0] + nodes[pair + 1][0]
            place = len(nodes)
            while nodes[place - 1][0] > weight:
                place -= 1
            nodes.insert(place, [weight, pair])
        self.nodes, self.parent = nodes, {}
        for index in range(self.NODES):
            self.adopt(index)

    def adopt(self, index):
        child = self.nodes[index][1]
        self.parent[child] = index
        if child < self.NODES:
            self.parent[child + 1] = index

    def code(self, symbol):
        bits, index, root = "", self.parent[self.NODES + symbol], self.NODES - 1
        while index != root:
            bits, index = str(index & 1) + bits, self.parent[index]
        if self.nodes[root][0] == 0x8000:
            self.join([[(w + 1) // 2, child] for w, child in self.nodes if child >= self.NODES])
        nodes, index = self.nodes, self.parent[self.NODES + symbol]
        while index != root:
            nodes[index][0] += 1
            place = index
            while place + 1 < root and nodes[place + 1][0] < nodes[index][0]:
                place += 1
            nodes[index], nodes[place] = nodes[place], nodes[index]
            self.adopt(index)
            self.adopt(place)
            index = self.parent[place]
        nodes[root][0] += 1
        return bits


def distance_codes():
    codes, code = [], 0
    for length, count in zip(range(3, 9), (1, 3, 8, 12, 24, 16)):
        codes += [format(code + n, f"0{length}b") for n in range(count)]
        code = (code + count) << 1
    return codes


def lzhuf(data):
    tree, high, bits, at = Huffman(), distance_codes(), [], 0
    while at < len(data):
        start = data.rfind(data[at : at + 3], max(0, at - 4000), at + 2) if at + 3 <= len(data) else -1
        if start < 0:
            bits.append(tree.code(data[at]))
            at += 1
            continue
        length = 3
        while length < 60 and at + length < len(data) and data[start + length] == data[at + length]:
            length += 1
        distance = at - start - 1
        bits += [tree.code(253 + length), high[distance >> 6], format(distance & 63, "06b")]
        at += length
    text = "".join(bits)
    text += "0" * (-len(text) % 8)
    return int(text, 2).to_bytes(len(text) // 8, "big")
