"""Runs a command, and fails unless its exit status is the first argument."""

import subprocess
import sys

status = subprocess.run(sys.argv[2:], check=False).returncode
if status != int(sys.argv[1]):
    sys.exit(f"exit status {status}, wanted {sys.argv[1]}")
