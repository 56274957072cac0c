"""Runs a command, and fails if it ever had more than the given megabytes in memory."""

import resource
import subprocess
import sys

subprocess.run(sys.argv[2:], check=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
sys.exit(f"it took {peak} MB" if peak > int(sys.argv[1]) else 0)
