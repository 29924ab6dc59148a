"""Time and memory of a command."""

import subprocess
import sys
from time import perf_counter

# A child inherits its parent's memory figure, so a small launcher stands between.
LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e9)
"""


def seconds_and_gigabytes(*arguments, **options):
    start = perf_counter()
    command = [sys.executable, "-c", LAUNCHER, sys.executable, *arguments]
    gigabytes = float(subprocess.check_output(command, **options))
    return perf_counter() - start, gigabytes
