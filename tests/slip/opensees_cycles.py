"""Materials in OpenSees, driven through histories of slip.

It runs in a process of its own, because OpenSees keeps global state and prints as it exits.
"""

import json
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pytest


def run(cases):
    """The forces of each case: materials that end in the tag 1, slips, and perhaps a bar.

    A bar is its area, modulus, length and number of elements. Each element has one spring.
    """
    if find_spec("openseespy") is None:
        pytest.skip("OpenSees is optional; run: python tasks.py install opensees")
    text = json.dumps(cases, default=np.ndarray.tolist)
    done = subprocess.run([sys.executable, __file__], input=text, capture_output=True, text=True)
    assert done.returncode == 0, f"OpenSees failed: {done.stderr}"
    return [np.array(forces) for forces in json.loads(done.stdout.splitlines()[0])]


def _forces(ops, materials, slips, bar=None):
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    for arguments in materials:
        ops.uniaxialMaterial(*arguments)
    if bar:
        return _pull(ops, slips, *bar)
    ops.testUniaxialMaterial(1)
    forces = []
    for slip in slips:
        ops.setStrain(slip)
        forces.append(ops.getStress())
    return forces


def _pull(ops, slips, area, modulus, length, elements):
    ops.uniaxialMaterial("Elastic", 9, modulus)
    last = elements + 1
    ops.node(last, length)
    for node in range(elements, 0, -1):
        for tag in (node, last + node):
            ops.node(tag, length * (node - 0.5) / elements)
        ops.fix(last + node, 1)
        ops.element("zeroLength", last + node, last + node, node, "-mat", 1, "-dir", 1)
        ops.element("Truss", node, node, node + 1, area, 9)
    ops.timeSeries("Path", 1, "-dt", 1.0, "-values", 0.0, *slips, slips[-1])
    ops.pattern("Plain", 1, 1)
    ops.sp(last, 1, 1.0)
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-8, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    forces = []
    for _ in slips:
        assert ops.analyze(1) == 0
        forces.append(ops.basicForce(elements)[0])
    return forces


if __name__ == "__main__":
    from openseespy import opensees

    print(json.dumps([_forces(opensees, *case) for case in json.load(sys.stdin)]), flush=True)
