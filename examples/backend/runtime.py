"""What printed programs start with. A string is `bytes`, and an interface its value, never nil."""

import math
import os
import re
import signal
import sys
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

NAMES: dict[type, str] = {bool: "bool", bytes: "string", float: "float64", int: "int"}
FIELDS: dict[type, list[str]] = {}
# By the receiver's type, and then by the method's name and signature.
METHODS: dict[tuple[type, str], Any] = {}
# What `fmt` calls, by the type and whether the verb is `%#v`.
TEXT: dict[tuple[type, bool], tuple[str, Callable[[Any], bytes]]] = {}
ESCAPES = {c: "\\" + e for c, e in zip('\a\b\f\n\r\t\v"\\', 'abfnrtv"\\', strict=True)}


class Panic(Exception):
    pass


def declare(name: str, fields: list[str]) -> type:
    made = type(name, (tuple,), {"__slots__": ()})
    NAMES[made], FIELDS[made] = name, fields
    return made


def wrap(x: Any) -> Any:
    return (x + 2**63) % 2**64 - 2**63 if type(x) is int else x


def divide(x: Any, y: Any) -> Any:
    if type(x) is float:
        return x / y if y else x * math.copysign(math.inf, y)
    if not y:
        raise Panic("runtime error: integer divide by zero")
    return wrap(abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1))


def equal(x: Any, y: Any) -> bool:
    pending = [(x, y)]
    for left, right in pending:
        if type(left) is not type(right) or (type(left) not in FIELDS and left != right):
            return False
        if type(left) in FIELDS:
            pending += zip(left, right, strict=True)
    return True


def method(x: Any, key: str) -> Any:
    return METHODS[type(x), key]


def cast(x: Any, static: str, wanted: type) -> Any:
    if type(x) is not wanted:
        raise Panic(f"interface conversion: {static} is {NAMES[type(x)]}, not {NAMES[wanted]}")
    return x


def require(x: Any, wanted: str, keys: list[str]) -> Any:
    for key in keys:
        if (type(x), key) not in METHODS:
            why = f"missing method {key.split()[0]}"
            raise Panic(f"interface conversion: {NAMES[type(x)]} is not {wanted}: {why}")
    return x


def decode(text: bytes) -> str:
    return text.decode(errors="surrogateescape")


def quote(c: str) -> str:
    n = ord(c)
    if c in ESCAPES or c.isprintable():
        return ESCAPES.get(c, c)
    if n < 0x80 or 0xDC80 <= n <= 0xDCFF:
        return f"\\x{n & 0xFF:02x}"
    return f"\\u{n:04x}" if n < 0x10000 else f"\\U{n:08x}"


def show_float(x: float) -> str:
    if not math.isfinite(x):
        return "NaN" if math.isnan(x) else "+Inf" if x > 0 else "-Inf"
    exact = Decimal(repr(x)).normalize()
    if -4 <= exact.adjusted() < 6:
        return f"{exact:f}"
    return f"{exact.scaleb(-exact.adjusted()):f}e{exact.adjusted():+03}"


def show(x: Any, verb: str = "v", is_visible: bool = True) -> str:
    """`fmt` calls no method of what an unexported field holds."""
    kind, is_syntax = type(x), verb == "#v"
    if verb == "T":
        return NAMES[kind]
    if is_visible and verb in ("v", "#v", "s") and (kind, is_syntax) in TEXT:
        name, function = TEXT[kind, is_syntax]
        try:
            return decode(function(x))
        except Panic as error:
            return f"%!{verb[-1]}(PANIC={name} method: {error})"
    if kind in FIELDS:
        parts = [
            show(v, verb, is_visible and f[0].isupper())
            for f, v in zip(FIELDS[kind], x, strict=True)
        ]
        if not is_syntax:
            return "{" + " ".join(parts) + "}"
        return NAMES[kind] + "{" + ", ".join(map("{}:{}".format, FIELDS[kind], parts)) + "}"
    if verb not in ("v", "#v", {bool: "t", bytes: "s", int: "d"}.get(kind)):
        return f"%!{verb}({NAMES[kind]}={show(x, 'v', False)})"
    if kind is bytes:
        return '"' + "".join(map(quote, decode(x))) + '"' if is_syntax else decode(x)
    return show_float(x) if kind is float else str(x).lower()


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def sprintf(layout: bytes, values: Iterator[Any]) -> bytes:
    def fill(verb: re.Match[str]) -> str:
        return "%" if verb[1] == "%" else show(next(values), verb[1])

    return encode(re.sub("%(#?.)", fill, decode(layout)))


def sprint(values: list[Any], is_line: bool) -> bytes:
    text = ""
    for i, x in enumerate(values):
        is_spaced = i and (is_line or bytes not in (type(x), type(values[i - 1])))
        text += " " * bool(is_spaced) + show(x)
    return encode(text + "\n" * is_line)


def result(x: Any) -> bytes:
    """The papers' notation: `%#v` without `main.` and the names of fields."""
    parts = r'("(?:\\.|[^"\\])*")|\bmain\.|\b[^\W\d]\w*:|(,)(?! )'
    return encode(re.sub(parts, lambda m: m[1] or ", " * bool(m[2]), show(x, "#v")) + "\n")


def start(*steps: Callable[[], None]) -> None:
    for number in (signal.SIGINT, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)
    sys.setrecursionlimit(5_000_000)
    try:
        for step in steps:
            step()
    except (Panic, RecursionError) as error:
        sys.stdout.flush()
        is_panic = isinstance(error, Panic)
        os.write(2, encode(f"panic: {error}\n" if is_panic else "fatal error: stack overflow\n"))
        os._exit(2)
