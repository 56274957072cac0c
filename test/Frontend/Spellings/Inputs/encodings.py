"""Saves one program in several ways into the folder that is given."""

import sys
from pathlib import Path

TEXT = """package main

import "fmt"

func main() {
\t名前 := "é"
\tfmt.Println(名前, len(`a
b`))
}"""

FILES = {
    "bom": TEXT.encode("utf-8-sig"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16-be": TEXT.encode("utf-16-be"),
    "no-break-space": TEXT.replace(" ", "\u00a0").encode(),
    "utf-16-error": TEXT.replace("(名前", "(x").encode("utf-16"),
    "latin-1": TEXT.replace("名前", "x").encode("latin-1"),
    "ligature": TEXT.replace("(名前", "(\ufb01rst").replace("名前", "first").encode(),
    "quotes": TEXT.replace('"fmt"', "\u201cfmt\u201d").encode(),
}

for name, data in FILES.items():
    Path(sys.argv[1], f"{name}.go").write_bytes(data)
