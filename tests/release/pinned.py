"""A spread of calls, written against release 0.1.0, and a way to record what they return.

To record a release's answers, run this file with that release first on the path. An answer that
was wrong is left out here, and has its right value in the tests of its own module.
"""

import dataclasses
import json
import warnings
from pathlib import Path

import numpy as np

from bondlib import Bar, Concrete, RangeWarning, Ribs, Stirrups, Wrap, assess, datasets, meso, ring
from bondlib import slip as slips
from bondlib.codes import design, mean
from bondlib.corrosion import free_expansion, rust_layer
from bondlib.models import abbas, chen_nepal, hussein, wu
from bondlib.section import ultimate_moment

ANSWERS = Path(__file__).with_name("answers.json")
TABLE = Path(__file__).parents[1] / "sheets" / "beams_format_1.csv"
COUNT = 24
MOST_VALUES = 24
# One note names the method, the thickest cover was that of a repeated series, and two notes now
# point to new inputs.
MOVED_NOTES = ("not the default method", "cover (mm) outside", "bars may not fit", "wide crack")
# The release's method is not the default, and is asked for by name.
FIRST = {"method": assess.Method.named("0.1")} if hasattr(assess, "Method") else {}


def spread(seed, low, high):
    """Evenly spaced, in an order that does not depend on NumPy's random generators."""
    return low + (high - low) * ((np.arange(COUNT) * (6 * seed + 1) + seed) % 29) / 28


size = spread(1, 10, 32)
bar = Bar(size, size * spread(2, 1, 3), spread(3, 400, 550), ribs=Ribs(size / 16, size / 1.5))
concrete = Concrete(spread(4, 22, 55))
links = Stirrups(spread(5, 6, 10), spread(6, 80, 250), legs_per_bar=spread(7, 0, 1))
layout = {"side_cover": spread(8, 20, 60), "clear_spacing": spread(9, 30, 150), "stirrups": links}
length, stress = size * spread(10, 12, 60), spread(11, 250, 400)
loss, depth = spread(12, 0, 0.55) ** 2, spread(13, 0, 0.7) ** 2
shape = spread(15, 200, 400), spread(16, 220, 700), np.round(spread(17, 2, 6))
ends = {
    "anchorage_length": length,
    "hooked": np.arange(COUNT) % 3 == 0,
    "plain": np.arange(COUNT) % 4 == 1,
    "stirrups": links,
}
one, plain_concrete = Bar(16, 40), Concrete(38)
wall = {"outer_radius": 60, "modulus": 30_000, "nu": 0.2}
radii = np.linspace(8, 20, 5)


def law(failure="pull-out"):
    return slips.model_code_law(one, plain_concrete, failure)


def cohesive():
    softening = ring.Softening.bilinear(plain_concrete)
    return ring.NumericalRing(inner_radius=8, ft=3, softening=softening, **wall)


def life():
    details = {"anchorage_length": 900, "stirrups": Stirrups(8, 200, 0.5), "hooked": True}
    inputs = {"current_ua_cm2": 2, "demand": 150e6, "years": [0, 10, 40], "samples": 200} | FIRST
    return assess.service_life(Bar(20, 35), Concrete(33), 300, 500, 4, **inputs, **details)


def beams(**known):
    result = assess.assess_beam(bar, concrete, *shape, **known, **FIRST)
    # Notes are a set: their order means nothing.
    notes = [sorted(text.split("; ")) for text in result.notes[:6]]
    notes = ["; ".join(one for one in each if not one.startswith(MOVED_NOTES)) for each in notes]
    return dataclasses.replace(result, notes=notes)


CALLS = {
    "assess, by loss": lambda: beams(mass_loss=loss, **ends),
    "assess, by crack": lambda: beams(crack_width=6 * depth, **ends),
    "assess, by both": lambda: beams(mass_loss=loss, crack_width=6 * depth, **ends),
    "assess, section only": lambda: beams(mass_loss=3 * loss),
    "assess, crushing": lambda: (
        assess.assess_beam(
            Bar(32, 30),
            Concrete(20),
            300,
            300,
            4,
            mass_loss=3 * loss,
            anchorage_length=2500,
            **FIRST,
        ).moment_lower
    ),
    "assess, constants": lambda: (
        beams(mass_loss=loss, constants=assess.Constants(0.3, 0.2, 0.8)).moment_lower
    ),
    "assess, file": lambda: [row[:10] for row in assess.assess_file(TABLE, **FIRST).rows()],
    "assess, cracks": lambda: assess.crack_width(bar, concrete, loss, **FIRST),
    "assess, inverse": lambda: assess.mass_loss_from_crack_width(bar, concrete, depth, **FIRST),
    "service life": life,
    "section": lambda: ultimate_moment(bar, concrete, *shape, top_bar=Bar(12, 30), top_count=2),
    "expansion": lambda: [free_expansion(depth, size, 3), rust_layer(depth, size, 2.5)],
    "EN 2004": lambda: design.en1992_2004(bar, 30, stress, lapped_pct=40, pressure=3, **layout),
    "EN 2023": lambda: design.en1992_2023(bar, 40, stress, good_bond=False, **layout),
    "ACI 318": lambda: design.aci318(Bar(size, bar.cover, 420), 30, 420, **layout),
    "ACI 408, design": lambda: design.aci408(bar, 35, stress, **layout),
    "ACI 408": lambda: mean.aci408(bar, concrete, length, **layout),
    "Zuo and Darwin": lambda: mean.aci408(bar, concrete, length, zuo_darwin=True, **layout),
    "Orangun": lambda: mean.orangun(bar, concrete, length, **layout),
    "Model Code": lambda: mean.model_code(bar, concrete, length, k_m=6, **layout),
    "Model Code, local": lambda: mean.model_code_splitting(bar, concrete, **layout),
    "mean length": lambda: mean.required_length(mean.model_code, bar, concrete, stress, **layout),
    "Lame": lambda: ring.lame(radii, inner_radius=8, pressure=5, **wall),
    "partly cracked": lambda: ring.partly_cracked(
        radii, crack_front=25, ft=3, stiffness_ratio=0.3, **wall
    ),
    "fully cracked": lambda: ring.fully_cracked(
        radii, inner_radius=8, expansion=0.05, stiffness_ratio=0.1, **wall
    ),
    "Tepfers": lambda: ring.tepfers_bounds(bar, concrete),
    "cohesive ring": lambda: [cohesive().peak(), cohesive().expand([0.002, 0.02, 0.2])],
    "Hussein": lambda: hussein.bond_strength(bar, concrete, depth, 3),
    "Hussein, corrected": lambda: hussein.rust_pressure(bar, concrete, depth, 3, corrections="H1"),
    "Wang and Liu": lambda: hussein.reviewed.wang_liu_pressure(bar, concrete, depth / 20, 3),
    "Chen and Nepal": lambda: chen_nepal.residual_moment(
        bar,
        concrete,
        loss / 3,
        width=shape[0],
        height=shape[1],
        bar_count=shape[2],
        stirrups=links,
        beyond_pole=True,
    ),
    "Wu": lambda: wu.bond_strength(bar, concrete),
    "Wu, splice": lambda: wu.splice_strength(bar, concrete, length, links),
    "Wu, cone": lambda: wu.cone_stress(radii / 10, 0.5),
    "Abbas, slip": lambda: abbas.hyperbolic_slip(50, bar, length, stress),
    "Abbas, life": lambda: abbas.life([45, 55], [False, True], 0.05),
    "Abbas, beam": lambda: abbas.anchorage_beam(law(), [0.05, 0.1], mesh_size=25),
    "Harajli": lambda: slips.harajli_law(bar, concrete, wrap=Wrap(0.4, 75_000))(depth),
    "Oh and Kim": lambda: slips.oh_kim_law(10, 1, 0.4, cycles=1e4, stress_ratio=0.6)(3 * depth),
    "anchorage": lambda: slips.solve_anchorage(law(), one, 300, [100, 400]).loaded_end_slip,
    "capacity": lambda: slips.capacity(law("splitting"), one, [80, 320]).bond_limit,
    "pull-out": lambda: slips.pull_out_curve(law(), one, 100).steel_stress.max(),
    "lap": lambda: slips.lap_strength(law("splitting"), one, 300),
    "tie": lambda: slips.tension_tie(law(), one, plain_concrete, 400),
    "S-N": lambda: datasets.sn_curve().life(45, False, 0.05),
    "slip growth": lambda: datasets.slip_growth().left_out,
    "pull-out scores": lambda: scores(datasets.pull_out_tests()),
    "splice scores": lambda: scores(datasets.splice_tests()),
    "damage": lambda: [meso.tension_damage(radii, 30), meso.compression_damage(radii, 30)],
}


def scores(tests):
    board = datasets.scoreboard(tests)
    return {name: [one.score.mean, one.score.cov] for name, one in board.items()}


def flattened(value, path=""):
    """Every array within a result, by its path, cut to a length that a file can hold."""
    if dataclasses.is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    elif isinstance(value, list | tuple):
        is_mixed = len({type(item) for item in value}) > 1 or not np.isscalar(value[0])
        value = dict(enumerate(value)) if is_mixed else value
    if isinstance(value, dict):
        parts = (flattened(item, f"{path}.{key}") for key, item in value.items())
        return {key: item for part in parts for key, item in part.items()}
    values = np.ravel(value)
    kept = values[:: -(-values.size // MOST_VALUES)].tolist()
    return {path: [float(f"{item:.10g}") if isinstance(item, float) else item for item in kept]}


def answer(name):
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        return flattened(CALLS[name]())


if __name__ == "__main__":
    lines = [f"{json.dumps(name)}: {json.dumps(answer(name))}" for name in CALLS]
    ANSWERS.write_text("{\n" + ",\n".join(lines) + "\n}\n")
