"""Interrupts a command while it reads its standard input, and prints its status."""

import signal
import subprocess
import sys

# A shell's background jobs ignore the signal, and pass that on.
signal.signal(signal.SIGINT, signal.default_int_handler)
with subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE) as process:
    # More than a pipe holds, so the command has started to read by the time that this returns.
    process.stdin.write(b" " * 2**21)
    process.stdin.flush()
    process.send_signal(signal.SIGINT)
    print("status", process.wait())
