"""Puts the source of Go's standard library into a folder, for native code.

It comes from the archive that the go command would download for that release: from the module
cache if that has it, and else from the first proxy in GOPROXY. With `--whole`, the folder gets the
release's tools too.
"""

import argparse
import hashlib
import io
import os
import shutil
import sys
import urllib.request
import zipfile
from pathlib import Path

VERSION = "go1.27.3"
SHA256 = "af4c06478303fdd1bfb335fab86c7ccb9b12e529044a946a16a1c4bcc779f8d7"
RELEASE = f"v0.0.1-{VERSION}.linux-amd64"
ARCHIVE = f"golang.org/toolchain/@v/{RELEASE}.zip"
DEFAULT_PROXY = "https://proxy.golang.org"
# The tests of package time read the second.
WANTED = ("src/", "lib/time/", "LICENSE", "PATENTS", "VERSION")
UNWANTED = ("src/cmd/",)


def is_right(data: bytes) -> bool:
    return hashlib.sha256(data).hexdigest() == SHA256


def read_archive(cache: Path) -> bytes:
    modules = os.environ.get("GOMODCACHE") or Path.home() / "go/pkg/mod"
    kept = cache / f"{RELEASE}.zip"
    for path in (kept, Path(modules, "cache/download", ARCHIVE)):
        if path.is_file() and is_right(data := path.read_bytes()):
            return data

    proxies = os.environ.get("GOPROXY", "").replace("|", ",").split(",")
    proxy = next((each for each in proxies if "://" in each), DEFAULT_PROXY)
    url = f"{proxy.rstrip('/')}/{ARCHIVE}"
    print(f"fetching the library of {VERSION}", file=sys.stderr)
    try:
        with urllib.request.urlopen(url, timeout=120) as response:
            data = bytes(response.read())
    except OSError as error:
        raise SystemExit(f"cannot fetch {url}: {error}") from error
    if not is_right(data):
        raise SystemExit(f"{url} does not have the expected checksum")
    cache.mkdir(parents=True, exist_ok=True)
    kept.write_bytes(data)
    return data


def unpack(data: bytes, folder: Path, is_whole: bool) -> None:
    """The folder appears whole or not at all."""
    partial = folder.with_name(folder.name + ".partial")
    shutil.rmtree(partial, ignore_errors=True)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for entry in archive.namelist():
            name = entry.removeprefix(f"golang.org/toolchain@{RELEASE}/")
            if is_whole or (name.startswith(WANTED) and not name.startswith(UNWANTED)):
                # A module's archive cannot have a go.mod of another module under that name.
                path = partial / name.replace("/_go.mod", "/go.mod")
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(archive.read(entry))
                if name.startswith(("bin/", "pkg/tool/")):
                    path.chmod(0o755)
    shutil.rmtree(folder, ignore_errors=True)
    partial.rename(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cache", type=Path, required=True, help="where to keep the archive")
    parser.add_argument("--whole", action="store_true")
    args = parser.parse_args()
    stamp = args.folder / "VERSION"
    if not stamp.is_file() or stamp.read_text().split()[:1] != [VERSION]:
        unpack(read_archive(args.cache), args.folder, args.whole)


if __name__ == "__main__":
    main()
