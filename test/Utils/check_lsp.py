"""Plays the `DO:` lines of a test against `fgg lsp`, and checks what comes back.

Each line is echoed, followed by its answer. FileCheck then reads the test's `CHECK` lines.
Files are named from the current folder, or from one that follows the test's path.
In a place, `^` is the cursor. In any text, `\\n` is a line end and `\\t` a tab.

    open FILE            makes FILE the current one; with `FILE TEXT`, it need not exist
    edit OLD => NEW      changes it, unsaved, and gives its errors
    errors FILE          waits until the errors of another file change
    close
    hover, definition, implementation, references or completion PLACE
    symbols, or `symbols QUERY` for those of the module
    format
"""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "benchmarks"))

from harness.client import Client, path_of

PATIENCE = 300
ROOT = Path(sys.argv[2]) if len(sys.argv) > 2 else Path.cwd()


def show_place(uri, span):
    start, end = span["start"], span["end"]
    name = os.path.relpath(path_of(uri), ROOT)
    return f"{name}:{start['line'] + 1}:{start['character'] + 1}-{end['character'] + 1}"


def show_errors(path, errors):
    for error in errors:
        yield f"{show_place(path.as_uri(), error['range'])}: {error['message']}"
        for note in error.get("relatedInformation", ()):
            yield f"  {show_place(*map(note['location'].get, ('uri', 'range')))}: {note['message']}"
    yield f"{len(errors)} errors"


def show_symbols(symbols, indent=""):
    for symbol in symbols:
        lines = "-".join(str(symbol["range"][end]["line"] + 1) for end in ("start", "end"))
        yield f"{indent}{symbol['name']} kind {symbol['kind']} lines {lines}"
        yield from show_symbols(symbol.get("children", ()), indent + ". ")


class Player:
    def __init__(self):
        self.client = Client(ROOT)
        self.path = None

    def document(self):
        return {"uri": self.path.as_uri()}

    def at(self, method, place, **params):
        offset = self.client.texts[self.path].index(place.replace("^", "")) + place.index("^")
        return self.client.ask_at(method, self.path, offset, **params)

    def open(self, words):
        name, _, text = words.partition(" ")
        self.path = ROOT / name
        if self.path not in self.client.texts:
            self.client.open(self.path, text or self.path.read_bytes().decode())
            yield from show_errors(self.path, self.client.await_errors(self.path))

    def close(self, _):
        del self.client.texts[self.path]
        self.client.tell("textDocument/didClose", textDocument=self.document())
        return ()

    def edit(self, words):
        old, _, new = words.partition(" =>")
        start = self.client.texts[self.path].index(old)
        self.client.edit(self.path, start, start + len(old), new.removeprefix(" "))
        return show_errors(self.path, self.client.await_errors(self.path))

    def errors(self, name):
        path = ROOT / name
        self.client.diagnostics.pop(path, None)
        while path not in self.client.diagnostics:
            self.client.receive()
        return show_errors(path, self.client.diagnostics[path]["diagnostics"])

    def hover(self, place):
        answer = self.at("hover", place)
        return answer["contents"]["value"].splitlines() if answer else ["nothing"]

    def definition(self, place):
        return [show_place(each["uri"], each["range"]) for each in self.at("definition", place)]

    def implementation(self, place):
        return [show_place(each["uri"], each["range"]) for each in self.at("implementation", place)]

    def references(self, place):
        places = self.at("references", place, context={"includeDeclaration": True})
        return [" ".join(show_place(each["uri"], each["range"]) for each in places)]

    def completion(self, place):
        items = sorted(self.at("completion", place)["items"], key=lambda item: item["sortText"])
        yield "[" + " ".join(item["label"] for item in items) + "]"
        yield from (item.get("detail", "") for item in items[:1])

    def symbols(self, query):
        if not query:
            method = "textDocument/documentSymbol"
            return show_symbols(self.client.ask(method, textDocument=self.document()))
        found = self.client.ask("workspace/symbol", query=query)
        return [
            f"{each['name']} in {os.path.relpath(path_of(each['location']['uri']), ROOT)}"
            for each in found
        ]

    def format(self, _):
        lines = self.client.texts[self.path].splitlines(keepends=True)
        for edit in self.client.ask("textDocument/formatting", textDocument=self.document()):
            lines[edit["range"]["start"]["line"] : edit["range"]["end"]["line"]] = [edit["newText"]]
        return "".join(lines).splitlines()


def main():
    test = sys.argv[1]
    signal.alarm(PATIENCE)
    player = Player()
    output = []
    for line in re.findall(r"^DO: (.*)", Path(test).read_text(), re.MULTILINE):
        command, _, rest = line.replace("\\n", "\n").replace("\\t", "\t").partition(" ")
        output += [f"> {command}", *getattr(player, command)(rest)]
    if status := player.client.finish():
        sys.exit(f"the server has ended with status {status}")
    text = "\n".join(output) + "\n"
    return subprocess.run(["FileCheck", test], input=text, text=True, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
