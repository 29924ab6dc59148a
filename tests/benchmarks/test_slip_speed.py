"""A pull-out curve of 200 points, against OpenSees and against the last release.

Errors are shares of the peak load. Each side is judged at its own points by a Runge-Kutta
integration along the bar, which is good to about 1e-9 and shares nothing with either.
"""

from time import process_time
from timeit import repeat

import numpy as np
import opensees_pull_out
import pytest
import shooting
from released import then_and_now

from bondlib import Bar, slip

BAR = Bar(16, 40, fy=2000)
CORNERS = ([0, 0.1, 0.3, 2], [0, 10, 10, 3])
LENGTH, MAX_SLIP, POINTS = 200, 3, 200


def softening(s):
    return np.interp(s, *CORNERS)


def smooth(s):
    return 100 * s * np.exp(-s / 0.3)


def error_at_loaded_slips(law, slips, forces):
    """The greatest error of the forces at these slips of the loaded end."""
    exact = shooting.forces_at(law, BAR, LENGTH, slips)
    return abs(exact - forces).max() / max(forces)


@pytest.mark.parametrize(
    ("name", "elements"), [("softening", 100), ("softening", 1000), ("smooth", 100)]
)
def test_against_opensees(name, elements):
    if name == "softening":
        law, plain_law = slip.Envelope(CORNERS[0][1:], CORNERS[1][1:]), softening
    else:
        law = plain_law = smooth
    table = slip.spring_table(law, BAR, length=LENGTH / elements)

    def ours(**options):
        return slip.pull_out_curve(law, BAR, LENGTH, max_slip=MAX_SLIP, points=POINTS, **options)

    def timed(**options):
        return min(repeat(lambda: ours(**options), timer=process_time, number=1, repeat=20))

    slips, forces, theirs = opensees_pull_out.run(
        table, BAR, LENGTH, elements, MAX_SLIP, POINTS, repeats=20 if elements == 100 else 5
    )
    their_error = error_at_loaded_slips(plain_law, slips, forces)
    # A user's call has 100 steps. With more elements, we also take as many steps as they are.
    for steps in sorted({100, elements}):
        seconds = timed(steps=steps)
        curve = ours(steps=steps)
        error = error_at_loaded_slips(plain_law, curve.loaded_end_slip[1:], curve.force[1:])
        assert error <= their_error
        print(
            f"\nPull-out, {name}, {steps} steps against {elements} elements: "
            f"{1000 * seconds:.1f} ms against OpenSees's {1000 * theirs:.1f} ms, "
            f"{theirs / seconds:.1f} times faster; errors {error:.0e} and {their_error:.0e}"
        )


def other_calls():
    """The best time and an answer for each. OpenSees, led by the loaded end, cannot snap back."""
    from time import process_time
    from timeit import repeat

    import numpy as np

    from bondlib import Bar, Concrete, slip

    bar = Bar(16, 40, fy=2000)
    code = slip.model_code_law(bar, Concrete(38))

    def peak(law, length, max_slip):
        return slip.pull_out_curve(law, bar, length, max_slip=max_slip).force.max()

    calls = {
        "Model Code law": lambda: peak(code, 200, 10),
        "smooth law": lambda: peak(lambda s: 100 * s * np.exp(-s / 0.3), 200, 3),
        "snap-back": lambda: peak(slip.Envelope([0.05, 0.3], [6, 0]), 600, 1),
        "capacity of a bar that yields": lambda: slip.capacity(code, Bar(16, 40), 400).bond_limit,
    }
    return {
        name: (min(repeat(call, timer=process_time, number=1, repeat=30)), call())
        for name, call in calls.items()
    }


def test_against_the_release(release):
    then, now = then_and_now(release, other_calls)
    for name, (seconds, answer) in now.items():
        old_seconds, old_answer = then[name]
        assert answer == pytest.approx(old_answer, rel=3e-3)  # the release's own error
        print(
            f"\nPull-out, {name}: {1000 * seconds:.1f} ms, "
            f"{old_seconds / seconds:.1f} times faster than the release"
        )
