"""A pull-out by SciPy's Runge-Kutta method, along the bar from its free end.

It shares neither code nor method with bondlib or OpenSees, so it can judge both.
"""

import numpy as np
from scipy.integrate import solve_ivp


def loaded_end(law, bar, length, free_slip, tolerance=1e-12):
    """The slip and the force at the loaded end. ``law`` takes one slip."""
    k1 = 4 / (bar.diameter * bar.Es)

    def rates(_, state):
        return [state[1], k1 * law(state[0])]

    # Short steps keep the method from striding over a corner of the law.
    limits = {"rtol": tolerance, "atol": 1e-6 * tolerance * free_slip, "max_step": length / 8}
    slip, strain = solve_ivp(rates, (0, length), [free_slip, 0], "DOP853", **limits).y[:, -1]
    return slip, strain * bar.Es * bar.area


def forces_at(law, bar, length, loaded_slips):
    """The forces at rising slips of the loaded end, on a curve that does not snap back."""
    # The secant method, carried on from each point to the next.
    trials = [(0, 0)]
    forces = []
    for target in loaded_slips:
        for _ in range(30):
            if len(trials) == 1:
                free_slip = target / 2
            else:
                (free_a, loaded_a), (free_b, loaded_b) = trials[-2:]
                free_slip = free_b + (target - loaded_b) * (free_b - free_a) / (loaded_b - loaded_a)
            loaded_slip, force = loaded_end(law, bar, length, free_slip)
            trials.append((free_slip, loaded_slip))
            if abs(loaded_slip - target) < 1e-10 * max(loaded_slips):
                break
        else:
            raise RuntimeError(f"no state was found at a slip of {target} mm")
        forces.append(force)
    return np.array(forces)
