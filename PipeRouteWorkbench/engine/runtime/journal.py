"""A file that several processes append to, and that each of them reads. Its order settles who came first."""

from __future__ import annotations

import io
import os
import pickle
import struct
import tempfile
from typing import Any, Iterable, Iterator, NamedTuple

_HEAD = struct.Struct("=qqq")  # an entry's subject, its author, and the length of its content
CHUNK = 2**16  # bytes that are read at once


class Entry(NamedTuple):
    subject: int
    author: int
    content: bytes


class Journal:
    """The `shared` objects existed before the processes parted. They are named in an entry, and not copied."""

    def __init__(self, shared: Iterable[object]) -> None:
        import fcntl  # Windows has none

        self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        fcntl.fcntl(self._file, fcntl.F_SETFL, os.O_APPEND)  # a temporary file is not opened so, whatever its mode
        self._shared = {id(item): item for item in shared}
        self._offset, self._unread = 0, b""

    def close(self) -> None:
        self._file.close()

    def write(self, subject: int, author: int, content: bytes = b"") -> None:
        """In one call, so that no other entry can come between its parts."""
        entry = _HEAD.pack(subject, author, len(content)) + content
        if self._file.write(entry) != len(entry):
            raise OSError("the disk is full")

    def news(self) -> Iterator[Entry]:
        """The whole entries that this process has not read yet."""
        while chunk := os.pread(self._file.fileno(), CHUNK, self._offset):
            self._offset, self._unread = self._offset + len(chunk), self._unread + chunk
        while len(self._unread) >= _HEAD.size:
            subject, author, length = _HEAD.unpack_from(self._unread)
            if len(self._unread) < _HEAD.size + length:
                break
            content, self._unread = self._unread[_HEAD.size : _HEAD.size + length], self._unread[_HEAD.size + length :]
            yield Entry(subject, author, content)

    def packed(self, value: object) -> bytes:
        shared, stream = self._shared, io.BytesIO()

        class Packer(pickle.Pickler):
            def persistent_id(self, item: object) -> int | None:
                return id(item) if id(item) in shared else None

        Packer(stream, pickle.HIGHEST_PROTOCOL).dump(value)
        return stream.getvalue()

    def unpacked(self, content: bytes) -> Any:
        shared = self._shared

        class Unpacker(pickle.Unpickler):
            def persistent_load(self, key: int) -> object:
                return shared[key]

        return Unpacker(io.BytesIO(content)).load()
