"""The same work done by the last release and by this checkout, each in a fresh process."""

import inspect
import os
import pickle
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

ROOT = Path(__file__).parents[2]

_CALLER = """
import pickle, sys
from pathlib import Path
result = {name}(*pickle.loads(Path("arguments").read_bytes()))
assert sys.modules["bondlib"].__file__.startswith({folder!r}), "the wrong bondlib was imported"
Path("result").write_bytes(pickle.dumps(result))
"""


def importing_from(folder):
    """An environment whose `import bondlib` finds that folder's copy."""
    return os.environ | {"PYTHONPATH": str(folder)}


def run_in(folder, work, *arguments):
    """What `work` returns. Only its source travels, so it imports all that it needs itself."""
    script = textwrap.dedent(inspect.getsource(work))
    script += _CALLER.format(name=work.__name__, folder=str(folder))
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "arguments").write_bytes(pickle.dumps(arguments))
        Path(scratch, "work.py").write_text(script, "utf-8")
        command = [sys.executable, "work.py"]
        subprocess.run(command, cwd=scratch, env=importing_from(folder), check=True)
        return pickle.loads(Path(scratch, "result").read_bytes())


def then_and_now(release, work, *arguments):
    return run_in(release, work, *arguments), run_in(ROOT, work, *arguments)
