import copy
import dataclasses
import pickle

import numpy as np
import pytest

from bondlib import Bar, Concrete, Ribs, Stirrups


@pytest.mark.parametrize("fck", [12, 20, 30, 50, 55, 70, 90])
def test_defaults_match_structuralcodes(ec2_2004, fck):
    concrete = Concrete(fc=fck + 8)
    assert concrete.ft == pytest.approx(ec2_2004.fctm(fck))
    assert concrete.Ec == pytest.approx(ec2_2004.Ecm(fck + 8))


def test_weak_concrete_has_a_positive_strength_that_joins_the_table():
    ft = Concrete(fc=np.linspace(1, 21, 201)).ft
    assert ft[0] > 0
    assert np.all((np.diff(ft) > 0) & (np.diff(ft) < 0.02))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Bar(-16, 40), "diameter must be greater than 0; got -16"),
        (lambda: Bar(16, [40, 0]), "cover must be greater than 0; got 0 at index 1"),
        (lambda: Bar(16, np.nan), "cover must be finite"),
        (lambda: Bar("16", 40), "diameter must be a real number"),
        (lambda: Bar(True, 40), "diameter must be a real number"),
        (lambda: Bar(16 + 1j, 40), "diameter must be a real number"),
        (lambda: Bar(None, 40), "diameter must be a real number"),
        (lambda: Bar([[16], [16, 20]], 40), "diameter must be a real number"),
        (lambda: Bar(np.ma.array([16, 20], mask=[0, 1]), 40), "diameter must have no masked"),
        (lambda: Bar([12, 16], [30, 40, 50]), r"diameter \(2,\), cover \(3,\)"),
        (lambda: Bar(16, 40, Es=200), "Es must be in MPa"),
        (lambda: Bar(16, 40, coating="zinc"), "coating must be one of 'uncoated', 'epoxy'"),
        (lambda: Bar(16, 40, ribs=(1, 10)), "ribs must be a Ribs"),
        (lambda: Bar(16, 40, ribs=Ribs(9, 10)), "ribs.height must be less"),
        (lambda: Ribs(1, 10, face_angle=120), "face_angle must be .* at most 90"),
        (lambda: Stirrups(6, 0.1), "spacing must be at least diameter"),
        (lambda: Stirrups(6, 100, Es=200), "Es must be in MPa"),
        (lambda: Concrete(0), "fc must be greater than 0"),
        (lambda: Concrete(4000), "fc must be .* less than 1000"),
        (lambda: Concrete(30, ft=31), "ft must be less than fc"),
        (lambda: Concrete(30, Ec=33), "Ec must be in MPa"),
        (lambda: Concrete(30, nu=0.5), "nu must be at least 0 and less than 0.5"),
        (lambda: Concrete(30, creep=-1), "creep must be at least 0"),
    ],
)
def test_impossible_input_names_its_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_description_cannot_be_changed_afterwards():
    covers = np.array([30.0, 40.0])
    bar = Bar(16, covers)
    covers[0] = -1
    assert bar.cover[0] == 30
    with pytest.raises(dataclasses.FrozenInstanceError):
        bar.cover = 10
    with pytest.raises(ValueError, match="read-only"):
        bar.cover[0] = -1


def test_descriptions_compare_by_value_and_survive_copying():
    bar = Bar(16, [30, 40], ribs=Ribs(1, 10))
    assert bar == copy.deepcopy(bar) == pickle.loads(pickle.dumps(bar))
    assert len({bar, Bar(16.0, (30, 40), ribs=Ribs(1, 10)), Bar(16, [30, 40])}) == 2


def test_replace_validates_and_can_refresh_the_defaults():
    assert dataclasses.replace(Concrete(30), fc=50, ft=None, Ec=None) == Concrete(50)
    with pytest.raises(ValueError, match="cover"):
        dataclasses.replace(Bar(16, 40), cover=-1)
