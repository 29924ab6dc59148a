"""The paper's beam, against values from a separate implementation, checked there by collocation."""

import pytest

from bondlib import Bar, Stirrups
from bondlib.models import chen_nepal

# Mass loss %, stage, width at the bar, at the surface, pressure, bond, with stirrups, kN m, mode.
TABLE = """
0    elastic          0.00000 0.0000  0.0000  7.6591  7.6591 9.1636 yield
0.1  partly_cracked   0.00533 0.0000  9.1950 10.3926 10.9699 9.1514 yield
0.2  partly_cracked   0.01369 0.0000 13.6369 11.1683 12.0930 9.1393 yield
0.4  cracked_through  0.03041 0.0600  9.5664  8.3937  9.7697 9.1149 yield
1    cracked_through  0.07816 0.3004  2.3501  3.7888  5.9850 9.0420 yield
2    cracked_through  0.15680 0.6182  1.7168  2.1797  5.2662 5.7859 anchorage
4    cracked_through  0.31409 1.2540  0.4503  0.6243  4.9230 1.7178 anchorage
5    open             0.39270 1.5708  0.0000  0.2278  4.9945 0.6305 anchorage
"""


@pytest.mark.parametrize("row", [line.split() for line in TABLE.strip().splitlines()])
def test_the_whole_chain_to_the_digits_shown(row, bar, concrete, law, beam):
    loss = float(row[0]) / 100
    result = chen_nepal.residual_moment(bar, concrete, loss, **beam)
    stirrups = Stirrups(6, 100, fy=520, Es=206_000)
    held = chen_nepal.bond_strength(
        bar, concrete, loss, stirrups=stirrups, stirrup_bond=3.57, **law
    )
    state = result.bond.cracking
    values = [
        state.surface_width,
        state.pressure,
        result.bond.total,
        held.total,
        result.moment / 1e6,
    ]
    assert row[1:] == [
        state.stage.replace(" ", "_"),
        f"{state.bar_width:.5f}",
        *(f"{value:.4f}" for value in values),
        result.mode,
    ]


def test_thresholds_to_the_digits_shown(bar, concrete, law):
    limits = chen_nepal.thresholds(bar, concrete, **law)
    assert round(100 * limits.first_crack, 5) == 0.03626
    assert round(100 * limits.through_crack, 5) == 0.30675
    assert round(100 * limits.open_crack, 4) == 4.7110
    assert limits.first_surface_width == 0
    assert round(chen_nepal.development_length(bar, concrete), 2) == 363.94


def test_with_poissons_ratio_the_stages_do_not_join(bar, concrete, law):
    limits = chen_nepal.thresholds(bar, concrete, poisson=True, **law)
    assert round(100 * limits.through_crack, 5) == 0.36085
    assert round(limits.first_surface_width, 3) == 0.035
    around = [limits.through_crack * (1 - 1e-9), limits.through_crack * (1 + 1e-9)]
    bond = chen_nepal.bond_strength(bar, concrete, around, poisson=True, **law)
    assert bond.ratio.round(2).tolist() == [1.46, 1.21]


def test_a_thick_cover_cracks_at_the_summit_not_at_eq_13(concrete, law):
    assert (
        round(100 * chen_nepal.thresholds(Bar(16, 60), concrete, **law).through_crack, 3) == 0.482
    )


def test_one_branch_as_printed_jumps_where_two_do_not(bar, concrete, law):
    losses = [0.005147, 0.005148, 0.004, 0.01]
    printed = chen_nepal.bond_strength(bar, concrete, losses, single_branch=True, **law).ratio
    exact = chen_nepal.bond_strength(bar, concrete, losses, **law).ratio
    assert printed[:2] == pytest.approx([0.760, 0.693], abs=0.001)
    assert exact[:2] == pytest.approx([0.760, 0.760], abs=0.001)
    assert printed[2:] == pytest.approx(exact[2:])


def test_the_printed_yield_strain_makes_the_moment_jump(bar, concrete, beam):
    result = chen_nepal.residual_moment(bar, concrete, [0.0151, 0.0153], yield_strain=0.002, **beam)
    assert result.ratio == pytest.approx([0.98, 0.80], abs=0.01)
    assert result.steel_force[0] / result.anchorage_force[0] == pytest.approx(1.25, abs=0.01)


def test_imposed_bond_gives_roughly_the_stated_moments(bar, concrete, beam):
    result = chen_nepal.residual_moment(bar, concrete, [0.05, 0.15], bond_ratio=[0.4, 0.25], **beam)
    assert result.ratio.round(3).tolist() == [0.852, 0.523]
