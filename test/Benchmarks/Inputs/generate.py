"""Writes both forms of a micro benchmark that runs twice: NAME SIZE STEM."""

import sys
from pathlib import Path

from harness.micro import SHAPES, Form, generate

name, size, stem = sys.argv[1:]
for form, suffix in ((Form.METHODS, ".fgg"), (Form.FUNCTIONS, ".go")):
    Path(stem + suffix).write_text(generate(SHAPES[name](int(size)), form, doublings=1))
