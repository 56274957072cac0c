"""A client of `fgg lsp`, for its benchmark and its tests."""

import json
import subprocess
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlparse

Json = Any


def position(text: str, offset: int) -> Json:
    """The protocol counts UTF-16 units."""
    line = text[text.rfind("\n", 0, offset) + 1 : offset]
    return {"line": text.count("\n", 0, offset), "character": len(line.encode("utf-16-le")) // 2}


def path_of(uri: str) -> Path:
    return Path(unquote(urlparse(uri).path))


class Client:
    def __init__(self, root: Path) -> None:
        self.server = subprocess.Popen(
            ["fgg", "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=root
        )
        self.texts: dict[Path, str] = {}
        self.diagnostics: dict[Path, Json] = {}
        # Numbers both requests and versions.
        self.count = 0
        symbols = {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}
        self.ask("initialize", rootUri=root.as_uri(), capabilities={"textDocument": symbols})
        self.tell("initialized")

    def send(self, **message: Json) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Json:
        assert self.server.stdout
        header = self.server.stdout.readline()
        if not header:
            raise OSError(f"the server has ended with status {self.server.wait()}")
        self.server.stdout.readline()
        message = json.loads(self.server.stdout.read(int(header.split(b":")[1])))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[path_of(message["params"]["uri"])] = message["params"]
        return message

    def tell(self, method: str, **params: Json) -> None:
        self.send(method=method, params=params)

    def ask(self, method: str, **params: Json) -> Json:
        self.count += 1
        self.send(id=self.count, method=method, params=params)
        while (reply := self.receive()).get("id") != self.count:
            pass
        if "error" in reply:
            raise OSError(reply["error"]["message"])
        return reply["result"]

    def ask_at(self, method: str, path: Path, offset: int, **params: Json) -> Json:
        place = position(self.texts[path], offset)
        document = {"uri": path.as_uri()}
        return self.ask(f"textDocument/{method}", textDocument=document, position=place, **params)

    def open(self, path: Path, text: str) -> None:
        self.count += 1
        self.texts[path] = text
        item = {"uri": path.as_uri(), "languageId": "go", "version": self.count, "text": text}
        self.tell("textDocument/didOpen", textDocument=item)

    def edit(self, path: Path, start: int, end: int, new: str) -> None:
        self.count += 1
        text = self.texts[path]
        self.texts[path] = text[:start] + new + text[end:]
        change = {
            "range": {"start": position(text, start), "end": position(text, end)},
            "text": new,
        }
        document = {"uri": path.as_uri(), "version": self.count}
        self.tell("textDocument/didChange", textDocument=document, contentChanges=[change])

    def await_errors(self, path: Path) -> Json:
        """Gives those of the version that has just been sent."""
        while self.diagnostics.get(path, {}).get("version") != self.count:
            self.receive()
        return self.diagnostics[path]["diagnostics"]

    def finish(self) -> int:
        self.ask("shutdown")
        self.tell("exit")
        return self.server.wait()
