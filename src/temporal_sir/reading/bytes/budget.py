"""Counting what one input unpacks to, and stopping at the first limit that it passes."""

import io
from dataclasses import dataclass
from typing import IO

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.bytes.formats import binary_format, refuse_other_formats

BLOCK = 1 << 22


@dataclass
class Budget:
    label: str
    size: int = 0
    lines: int = 0
    members: int = 0

    def expect(self, size: int) -> None:
        limits.check(self.label, self.size + size, limits.MAX_UNPACKED_BYTES, "bytes unpacked")

    def spend(self, size: int) -> None:
        self.expect(size)
        self.size += size

    def count_member(self) -> None:
        self.members += 1
        limits.check(self.label, self.members, limits.MAX_MEMBERS, "members")

    def read(self, stream: IO[bytes], label: str) -> bytes:
        data = io.BytesIO()
        is_text = True
        while block := stream.read(BLOCK):
            if not data.tell():
                refuse_other_formats(block, label)
                is_text = not binary_format(block)
            self.spend(len(block))
            data.write(block)
            if is_text:
                lines = block.count(b"\n") or block.count(b"\r")
                self.lines += lines
                limits.check(self.label, self.lines, limits.MAX_ROWS, "rows")
                if len(block) == BLOCK and not lines:
                    raise InputError(
                        f"{label}: a line is longer than {BLOCK:,} bytes, so this is not a table."
                    )
        return data.getvalue()
