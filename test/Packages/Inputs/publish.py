"""Writes each named folder as version 1.0.0 of example.com/FOLDER, in a module proxy's layout."""

import sys
from pathlib import Path
from zipfile import ZipFile

proxy, *folders = map(Path, sys.argv[1:])
for folder in folders:
    module = f"example.com/{folder}"
    versions = proxy / module / "@v"
    versions.mkdir(parents=True)
    (versions / "list").write_text("v1.0.0\n")
    (versions / "v1.0.0.info").write_text('{"Version": "v1.0.0"}')
    (versions / "v1.0.0.mod").write_bytes((folder / "go.mod").read_bytes())
    with ZipFile(versions / "v1.0.0.zip", "w") as archive:
        for file in filter(Path.is_file, folder.rglob("*")):
            archive.write(file, f"{module}@v1.0.0/{file.relative_to(folder)}")
