"""Hussein (2011), Tables 5.1-5.4, with the settings that errata H1-H5 describe."""

import numpy as np
import pytest

from bondlib import datasets, ring
from bondlib.models import hussein

AS_TABULATED = {"rust_ratio": 3, "x_cr": 0.11, "x_cr_cohesion": 0.15}
# Where the thesis's 22/7 for pi shows (H13).
WIDER = {(2, "Pconf_MPa"), (2, "Ptotal_MPa"), (3, "w_mm")}
MISPRINTED = {(3, "alpha"), (4, "mu")}
TABLES = {n: datasets.load(f"hussein2011_table5_{n}") for n in (1, 2, 3, 4)}


def columns(bond):
    return {
        "Rc_mm": bond.rust.crack_front,
        "x_mm": bond.rust.penetration,
        "alpha": bond.rust.stiffness_ratio,
        "dc_mm": bond.rust.rust_layer,
        "w_mm": bond.crack_width,
        "Pcor_MPa": bond.rust.pressure,
        "Pconf_MPa": bond.confining_pressure,
        "Ptotal_MPa": bond.confining_pressure + bond.rust.pressure,
        "mu": bond.friction,
        "tau_cor_MPa": bond.corrosion,
        "tau_cp_MPa": bond.confinement,
        "tau_ad_MPa": bond.adhesion,
        "tau_bu_MPa": bond.total,
    }


def partly_cracked(bar, concrete):
    fronts = TABLES[1]["Rc_mm"][1:]
    depths = hussein.at_crack_front(bar, concrete, fronts, rust_ratio=3).penetration
    at_front = ring.partly_cracked(
        fronts,
        crack_front=fronts,
        outer_radius=68,
        ft=3.3,
        modulus=concrete.effective_modulus,
        nu=0.2,
        stiffness_ratio=1,
    )
    bond = hussein.bond_strength(bar, concrete, [0, *depths], **AS_TABULATED)
    return columns(bond) | {"uc_mm": np.array([0, *at_front.displacement])}


def fully_cracked(bar, concrete):
    depths = TABLES[3]["x_mm"]
    alphas = [0.144, *hussein.rust_pressure(bar, concrete, depths[1:], 3).stiffness_ratio]
    return columns(
        hussein.bond_strength(bar, concrete, depths, open_stiffness_ratio=alphas, **AS_TABULATED)
    )


@pytest.mark.parametrize(
    ("table", "column"), [(n, column) for n, data in TABLES.items() for column in data.columns]
)
def test_printed_column(table, column, bar, concrete):
    computed = (partly_cracked if table <= 2 else fully_cracked)(bar, concrete)[column]
    printed = TABLES[table][column]
    miss = np.abs(computed - printed)[~np.isnan(printed)].max()
    if (table, column) in MISPRINTED:
        assert miss > 0.02
    else:
        assert miss <= (0.003 if (table, column) in WIDER else 0.001)


def test_the_sound_bar_is_the_first_row_and_has_no_front(bar, concrete):
    assert np.isnan([TABLES[1][name][0] for name in ["Rc_mm", "uc_mm", "alpha", "dc_mm"]]).all()
    assert hussein.bond_strength(bar, concrete, 0, **AS_TABULATED).total == pytest.approx(
        12.196, abs=0.001
    )


def test_the_sizes_of_the_effects_that_the_errata_state(bar, concrete, any_range):
    def late(corrections):
        return hussein.rust_pressure(bar, concrete, 0.4, 3, corrections=corrections)

    assert late("H1").pressure / 7.085 == pytest.approx(2, abs=0.2)
    assert late("H2").stiffness_ratio / late("none").stiffness_ratio == pytest.approx(3, abs=0.05)
    assert late("H1+H2").pressure > 24.75
    first_row = hussein.rust_pressure(bar, concrete, 0.15, 3).pressure
    assert first_row / 8.086 == pytest.approx(0.96, abs=0.005)  # H4
    depth = hussein.at_crack_front(bar, concrete, 30, 3).penetration
    default = hussein.bond_strength(bar, concrete, depth, 3).total
    assert default / 11.013 == pytest.approx(0.97, abs=0.005)  # H5
