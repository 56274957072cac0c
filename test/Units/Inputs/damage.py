"""Spoils every entry of a build cache."""

import sys
from pathlib import Path

how, folder = sys.argv[1:]
paths = sorted(Path(folder).glob("llvmcache-fgg-*"))
contents = [path.read_bytes() for path in paths]
for index, path in enumerate(paths):
    data = bytearray(contents[index - 1 if how == "exchange" else index])
    if how == "cut":
        del data[len(data) * index // len(paths) :]
    elif how == "alter":
        data[len(data) * 3 // 4] ^= 1
    path.write_bytes(data)
