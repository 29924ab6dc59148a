"""A pull-out in OpenSees: truss elements on multilinear springs, led by the loaded end.

It runs in a process of its own, because OpenSees keeps global state and prints as it exits.
"""

import json
import subprocess
import sys
from importlib.util import find_spec
from time import process_time

import pytest


def run(table, bar, length, elements, max_slip, steps, repeats=1):
    """Slips, forces, and the best CPU time. ``table`` is for a spring of one element's length."""
    if find_spec("openseespy") is None:
        pytest.skip("OpenSees is optional; run: python tasks.py install opensees")
    case = [table.points(), bar.area, bar.Es, length, elements, max_slip, steps, repeats]
    done = subprocess.run(
        [sys.executable, __file__, json.dumps(case)], capture_output=True, text=True
    )
    assert done.returncode == 0, (
        f"OpenSees failed (it needs libblas3 and liblapack3): {done.stderr}"
    )
    return json.loads(done.stdout.splitlines()[0])


def _pull(ops, points, area, modulus, length, elements, max_slip, steps):
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.uniaxialMaterial("Elastic", 1, modulus)
    ops.uniaxialMaterial("MultiLinear", 2, *points)
    ops.uniaxialMaterial("MultiLinear", 3, *(v / 2 if i % 2 else v for i, v in enumerate(points)))
    last = elements + 1
    for node in range(1, last + 1):
        for tag in (node, last + node):
            ops.node(tag, length * (node - 1) / elements)
        ops.fix(last + node, 1)
        spring = 3 if node in (1, last) else 2
        ops.element("zeroLength", last + node, last + node, node, "-mat", spring, "-dir", 1)
        if node > 1:
            ops.element("Truss", node, node - 1, node, area, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.sp(last, 1, max_slip)
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-8, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    slips, forces = [], []
    for _ in range(steps):
        assert ops.analyze(1) == 0
        slips.append(ops.nodeDisp(last, 1))
        forces.append(ops.basicForce(last)[0] + ops.basicForce(2 * last)[0])
    return slips, forces


if __name__ == "__main__":
    from openseespy import opensees

    *case, repeats = json.loads(sys.argv[1])
    times = []
    for _ in range(repeats):
        start = process_time()
        curve = _pull(opensees, *case)
        times.append(process_time() - start)
    print(json.dumps([*curve, min(times)]), flush=True)
