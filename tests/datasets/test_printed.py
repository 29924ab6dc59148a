from pathlib import Path

import numpy as np
import pytest

from bondlib import datasets


def test_every_table_is_catalogued_and_cited():
    files = (Path(datasets.__file__).parent / "tables").glob("*.csv")
    assert sorted(datasets.names()) == sorted(path.stem for path in files)
    for data in map(datasets.load, datasets.names()):
        assert data.kind in ("measured", "computed")
        assert data.citation in data._repr_markdown_()
        assert data.name.startswith(data.citation.split()[0].lower().strip(","))


def test_wus_pair_averages_are_the_means_of_his_replicates():
    first, second = (datasets.load("wu2014_pullouts").where(replicate=n) for n in (1, 2))
    assert len(first) == 48
    means = (first["fb_psi"] + second["fb_psi"]) / 2
    np.testing.assert_allclose(means, first["fb_pair_avg_psi"], atol=1)


def test_unknown_names_list_the_known_ones():
    with pytest.raises(ValueError, match=r"name must be one of .*'wu2014_pullouts'"):
        datasets.load("../errata/hussein2011")
    tests = datasets.load("wu2014_pullouts")
    with pytest.raises(ValueError, match=r"column must be one of .*'fb_psi'"):
        tests["bond"]
    with pytest.raises(ValueError, match=r"no remaining row .* coating = 'epoxy'"):
        tests.where(coating="epoxy")


def test_errata_have_unique_ids_and_no_empty_part():
    entries = datasets.errata()
    assert len({entry.id for entry in entries}) == len(entries) >= 15
    assert all(e.where and e.title and e.printed and e.found and e.effect for e in entries)
