# ruff: noqa: F821
# lit defines `config`, and lit.site.cfg.py adds the folders of the build.

import os
import shlex
import sys

import lit.formats

config.name = "fgg"
config.test_format = lit.formats.ShTest()
config.suffixes = [".mlir", ".fgg", ".fg", ".go", ".test"]
config.excludes = ["Inputs", "Utils"]
config.test_source_root = os.path.dirname(__file__)

config.environment["PATH"] = os.pathsep.join(
    [config.fgg_tools_dir, config.llvm_tools_dir, os.environ["PATH"]]
)
for name in ("HOME", "GOCACHE", "GOROOT", "XDG_CACHE_HOME"):
    if name in os.environ:
        config.environment[name] = os.environ[name]

for name in ("check-run", "check-go"):
    script = os.path.join(config.test_source_root, "Utils", name.replace("-", "_") + ".py")
    config.substitutions.append((f"%{name}", shlex.join([sys.executable, "-B", script])))
config.substitutions.append(("%root", os.path.dirname(config.test_source_root)))
config.substitutions.append(("%python", shlex.quote(sys.executable)))
