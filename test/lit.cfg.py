# ruff: noqa: F821
# lit defines `config`, and lit.site.cfg.py adds the folders of the build.

import os
import shlex
import shutil
import subprocess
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
passed_on = ("HOME", "GOCACHE", "GOROOT", "XDG_CACHE_HOME", "CCACHE_DIR")
for name in (*passed_on, "FGG_GC_STRESS", "FGG_LLVM_PREFIX"):
    if name in os.environ:
        config.environment[name] = os.environ[name]
config.environment["FGGCACHE"] = os.path.join(config.test_exec_root, "cache")

for name in ("check-run", "check-go", "check-doc", "check-edits", "check-lsp"):
    script = os.path.join(config.test_source_root, "Utils", name.replace("-", "_") + ".py")
    config.substitutions.append((f"%{name}", shlex.join([sys.executable, "-B", script])))
config.substitutions.append(("%root", os.path.dirname(config.test_source_root)))
config.substitutions.append(("%python", shlex.quote(sys.executable)))
config.substitutions.append(("%build", os.path.dirname(config.test_exec_root)))
config.substitutions.append(("%llvm-include", os.path.join(config.llvm_tools_dir, "../include")))
# They come first, as `%python` starts one of them.
for name in ("hot", "loops", "python", "switch", "tags", "testing"):
    path = os.path.join(config.test_exec_root, name + ".so")
    config.substitutions.insert(0, (rf"%{name}\.so", path))

for tool in ("dpkg-shlibdeps", "fgg-fuzz", "fgg-runtime-tests", "gdb"):
    if shutil.which(tool, path=config.environment["PATH"]):
        config.available_features.add(tool)
if shutil.which("nvim", path=config.environment["PATH"]):
    probe = [
        "nvim",
        "--clean",
        "--headless",
        "-c",
        "if has('nvim-0.11') | quit | else | cquit | endif",
    ]
    if subprocess.run(probe, stdin=subprocess.DEVNULL, check=False).returncode == 0:
        config.available_features.add("nvim")
if config.is_sanitized:
    config.available_features.add("sanitizers")
