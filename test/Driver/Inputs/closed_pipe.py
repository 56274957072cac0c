"""Runs a command whose standard output nobody reads any more, and prints its status."""

import os
import subprocess
import sys

reading, writing = os.pipe()
os.close(reading)
print("status", subprocess.run(sys.argv[1:], stdout=writing, check=False).returncode)
