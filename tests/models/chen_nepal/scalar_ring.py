"""The paper's ring for one case at a time: plain floats, its own constants, SciPy's root finders.

It shares no code with bondlib. The tests use it as an oracle, and the benchmark as a baseline.
"""

from math import log, pi

from scipy.optimize import brentq, minimize_scalar


def cover_cracking(diameter, cover, ft, E, mass_loss, w_cr, w_u, cracks=4, rust_ratio=3):
    """Rust pressure and the summed surface width, with Poisson's ratio zero."""
    Rb, Rc = diameter / 2, diameter / 2 + cover
    L = cracks * E / (2 * pi * ft)  # W is taken as the width itself: the fracture energy cancels
    b_cr, b_u = 0.85 / w_cr, 0.15 / (w_u - w_cr)
    target = E / ft * (rust_ratio - 1) * diameter * mass_loss / 4

    def march(r, W, q):
        a, b = (1, b_cr) if w_cr > W else (b_u * w_u, b_u)
        l0 = L / b

        def delta(r):
            return 1 / (l0 * (l0 - r)) - log((l0 - r) / r) / l0**2

        C1 = (q - a + b * W) * r * (l0 - r) / b
        C2 = W - C1 * delta(r)
        W_bar = C1 * delta(Rb) + C2
        if W < w_cr < W_bar:
            bend = brentq(lambda r: C1 * delta(r) + C2 - w_cr, Rb, r)
            return march(bend, w_cr, 0.15 + b * C1 / (bend * (l0 - bend)))
        s = a - b * W_bar
        return s * Rb + L * W_bar, s + b * C1 / (Rb * (l0 - Rb))

    def from_front(r):
        return march(r, 0, (r**2 - Rc**2) / (r**2 + Rc**2))

    if target <= Rb:
        return ft * target / Rb * (Rc**2 - Rb**2) / (Rc**2 + Rb**2), 0
    summit = minimize_scalar(lambda r: -from_front(r)[0], bounds=(Rb, Rc), method="bounded")
    if target <= -summit.fun:
        front = brentq(lambda r: from_front(r)[0] - target, Rb, summit.x)
        return -ft * from_front(front)[1], 0
    if target >= L * w_u:
        return 0, cracks * target / L
    W = brentq(lambda W: march(Rc, W, 0)[0] - target, 0, w_u)
    return -ft * march(Rc, W, 0)[1], cracks * W
