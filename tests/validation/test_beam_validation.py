import hashlib
import threading
from dataclasses import replace
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import numpy as np
import pytest

from bondlib import assess, datasets, validation
from bondlib.datasets import corroded, databases
from bondlib.validation.beam_variants import full_record

needs_tests = pytest.mark.database("corroded_beams")
# Invented results, on the section of a labelled series and on an unknown one.
INVENTED = """\
W (mm),D (mm),L (mm),Bottom Cover (mm),Tension Ratio (%),Shear Span (mm),fc (MPa),fy (MPa),\
Volumetric Ratio,Mass Loss (%),M_max_exp,Longitudinal_Type,End_Anchorage
150,150,1000,35,0.503,300,40,400,0.2,0,10,D,H-90
150,150,1000,35,0.503,300,40,400,0.2,0,10,D,H-90
150,150,1000,35,0.503,300,40,364,0.2,10,7,D ,H-90
999,150,1000,35,0.503,300,40,400,0.2,0,10,D,S
"""


@needs_tests
def test_the_recorded_constants_and_scores_are_current():
    fresh = flattened(full_record(datasets.corroded_beams()))
    stored = flattened(datasets.recorded("corroded_beams"))
    assert fresh == pytest.approx(stored, abs=1.5e-3), "run: make scores"


def flattened(record, path=""):
    if isinstance(record, list):
        record = dict(enumerate(record))
    if not isinstance(record, dict):
        return {path: record}
    parts = [flattened(value, f"{path}/{key}") for key, value in record.items()]
    return {key: value for part in parts for key, value in part.items()}


def invented(method, lowest=1):
    """Four programmes that follow a method exactly, but for a tenth of the beams, at ``lowest``."""
    loss = np.tile([0, 0, *np.linspace(0.1, 0.3, 10)], 4)
    same = {"width": 200, "height": 300, "cover": 25, "diameter": 16, "bar_count": 2, "fc": 30}
    same |= {"fy": 500, "anchorage_length": 700, "stirrup_area": 0.2}
    tests = datasets.CorrodedBeams(
        programme=np.repeat(list("ABCD"), 12),
        **{name: np.full(48, float(value)) for name, value in same.items()},
        hooked=np.zeros(48, bool),
        plain=np.zeros(48, bool),
        mass_loss=loss,
        moment=loss,
        ratio=loss,
        duplicates=0,
        unlabelled=0,
    )
    exact = assess.assess_member(tests.beam, mass_loss=loss, method=method)
    factor = np.tile([0.8, 1.2, lowest, *[1] * 9], 4)
    return replace(tests, moment=factor * exact.moment, ratio=factor * exact.ratio)


def steep(case):
    return np.exp(-5 * case.mass_loss)


@pytest.mark.parametrize("laws", [{}, {"bond_law": steep}])
def test_the_fit_recovers_the_constants_that_made_the_tests(laws):
    method = assess.Method(constants=assess.Constants(0.3, 0.9, 0.5), **laws)
    checked = validation.validate(invented(method), method)
    assert vars(checked.constants) == pytest.approx(
        {"crack_loss": 0.3, "margin": 0, "sound_fractile": 0.8}, abs=1e-9
    )
    assert checked.scores()["model"] == 0
    assert checked.scores()["beams"] == 40
    assert (validation.validate(invented(method)).scores()["model"] > 0.01) == bool(laws)


def test_the_margin_is_the_fractile_of_both_scatters_together():
    method = assess.Method(constants=assess.Constants(0.3, 0, 1))
    tests = invented(method)
    # Variance within: 0.05² × 10 / 9. Between: 0.1² × 4 / 3, less a tenth of that within.
    errors = np.repeat([0.1, -0.1, 0.1, -0.1], 12) + np.tile([0.05, -0.05], 24)
    tests = replace(tests, ratio=tests.ratio * (1 + np.sqrt(tests.mass_loss / 0.1) * errors))
    checked = validation.validate(tests)
    found = checked.scatter.within, checked.scatter.between, checked.constants.margin
    assert found == pytest.approx((0.052705, 0.114261, 1.644854 * 0.125831), rel=1e-4)
    assert checked.constants.crack_loss == pytest.approx(0.3)


def test_the_first_methods_margin_reaches_down_to_the_lowest_twentieth():
    first = assess.Method.named("0.1")
    checked = validation.validate(invented(first, lowest=0.6), first)
    assert checked.ratio_lower[::10] == pytest.approx(checked.measured[::10])
    assert 0.35 < checked.constants.margin < 0.4


def test_a_programme_has_no_part_in_its_own_prediction():
    tests = invented(assess.Method(), lowest=0.6)
    factor = np.where(tests.programme == "B", 0.5, 1)
    changed = replace(tests, ratio=factor * tests.ratio, moment=factor * tests.moment)
    one, other = validation.validate(tests), validation.validate(changed)
    own = one.programme == "B"
    np.testing.assert_array_equal(one.moment_lower[own], other.moment_lower[own])
    assert (one.moment_lower[~own] != other.moment_lower[~own]).all()


@needs_tests
def test_the_default_method_beats_lost_area_and_its_bounds_hold():
    scores = validation.validate(datasets.corroded_beams()).scores()
    assert scores["model"] < 0.9 * scores["reduced area"]
    assert scores["above lower moment"] >= 0.93
    # The lower ratio misses its aim of 95 %, as the book says. This keeps it from getting worse.
    assert scores["above lower ratio"] >= 0.89
    assert scores["lower over measured"] >= 0.65


@needs_tests
def test_mangat_and_elgarfs_listed_loss_is_faradays_loss_of_diameter():
    rows = corroded._with_series_labels(corroded._read_rows(databases.locate("corroded_beams")))
    theirs = [row for row in rows if row["programme"] == corroded.LOSS_OF_DIAMETER]
    columns = ["Mass Loss (%)", "Icorr", "Duration (days)", "bar_dia_mm"]
    values = np.array([[row[name] for name in columns] for row in theirs], dtype=float)
    listed, current, days, diameter = values[values[:, 0] > 0].T
    # 1 µA/cm² takes 11.6 µm a year off the radius.
    ratios = listed / 100 / (2 * 0.0116 * current * days / 365 / diameter)
    assert (ratios.mean(), ratios.std()) == pytest.approx((1, 0.06), abs=0.01)


def test_a_loss_of_diameter_is_converted_and_a_repeated_series_dropped(tmp_path):
    mangat = "100,150,910,25,1.047,290,40"
    rows = [f"{mangat},500,0,0,8,D,S", f"{mangat},455,0,10,4,D,S"]
    rows.append("100,150,910,60,0.67,250,41.8,500,0,0,5,D,S")
    (tmp_path / "Data.csv").write_text("\n".join([INVENTED.splitlines()[0], *rows]))
    tests = datasets.corroded_beams(tmp_path / "Data.csv")
    assert (*tests.mass_loss, *tests.fy, tests.duplicates) == pytest.approx((0, 0.19, 500, 500, 1))
    listed = datasets.corroded_beams(tmp_path / "Data.csv", as_printed=True)
    assert listed.mass_loss.tolist() == [0, 0.1, 0]


def test_the_reader_restores_units_and_counts_what_it_leaves_out(tmp_path, monkeypatch):
    (tmp_path / "Data.csv").write_text(INVENTED)
    monkeypatch.setenv("BONDLIB_CORRODED_BEAMS", str(tmp_path / "Data.csv"))
    tests = datasets.corroded_beams()
    assert (tests.duplicates, tests.unlabelled) == (1, 1)
    found = [tests.fy, tests.fc, tests.cover, tests.anchorage_length, tests.ratio]
    np.testing.assert_allclose(np.transpose(found)[1], [400, 32, 29, 350, 0.7])


def test_a_missing_or_foreign_file_is_explained(tmp_path, no_databases):
    with pytest.raises(FileNotFoundError, match="bondlib download"):
        datasets.corroded_beams()
    (tmp_path / "other.csv").write_text("a,b\n1,2\n")
    with pytest.raises(ValueError, match="no column"):
        datasets.corroded_beams(tmp_path / "other.csv")


def test_a_download_is_checked_and_kept(tmp_path, monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    (tmp_path / "Data.csv").write_bytes(INVENTED.encode())
    digest, cache = hashlib.sha256(INVENTED.encode()).hexdigest(), tmp_path / "cache"
    with HTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/Data.csv"
        with pytest.raises(ValueError, match="does not match"):
            datasets.download_corroded_beams(cache, url=url)
        assert not list(cache.iterdir())
        path = datasets.download_corroded_beams(cache, url=url, sha256=digest)
        server.shutdown()
    assert datasets.download_corroded_beams(cache, url=url, sha256=digest) == path
    assert len(datasets.corroded_beams(path).moment) == 2
