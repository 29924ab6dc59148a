import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from bondlib import datasets
from bondlib.explore import Drawing, Sketch, errata_table, show_errata, table
from bondlib.explore._tex import tex, tidy_factors

nu, r, R_i, R_o, E = sp.symbols("nu r R_i R_o E")
u = sp.Function("u")(r)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (-E / ((nu - 1) * (nu + 1)), r"\frac{E}{1 - \nu^{2}}"),
        (E * (nu - 1), r"- E \left(1 - \nu\right)"),
        (sp.Mul(-1, nu - 1, evaluate=False), r"\left(1 - \nu\right)"),
        ((R_i - R_o) ** 2 * E / 2, r"\frac{E \left(R_{o} - R_{i}\right)^{2}}{2}"),
        (2 * 3**r / E, r"\frac{2 \cdot 3^{r}}{E}"),
        (-1 / (2 * r), r"- \frac{1}{2 r}"),
        (u.diff(r, 2) - u / r**2 + u.diff(r) / r, r"{u''} + \frac{{u'}}{r} - \frac{u}{r^{2}}"),
        (-r - E, "- E - r"),
    ],
)
def test_expressions_read_as_in_a_textbook(expression, expected):
    assert tex(expression) == expected


FACTORS = [nu - 1, nu + 1, R_i - R_o, R_i + R_o, R_i**2 * nu - R_i**2 - R_o**2, E, E - r]


@given(
    st.lists(st.tuples(st.sampled_from(FACTORS), st.integers(-3, 3)), max_size=5),
    st.fractions(-3, 3, max_denominator=4),
)
def test_tidying_never_changes_a_value(powers, scale):
    product = sp.Rational(scale) * sp.Mul(*(base**power for base, power in powers))
    coefficient, factors = tidy_factors(product)
    point = {nu: sp.Rational(3, 7), R_i: 11, R_o: 5, E: 13, r: 2}
    assert (coefficient * sp.Mul(*factors)).subs(point) == product.subs(point)


def test_a_table_escapes_pipes_and_refuses_ragged_columns():
    assert r"| a\|b | −1.5 |" in table({"Name": ["a|b"], "Value": [-1.5]}).markdown
    with pytest.raises(ValueError, match="equally long"):
        table({"a": [1], "b": [1, 2]})


@pytest.mark.parametrize("static", ["0", "1"])
def test_chapter_and_errata_page_show_the_same_record(static, monkeypatch):
    monkeypatch.setenv("BONDLIB_STATIC", static)
    for shown in (show_errata("H1"), errata_table("Hussein (2011)")):
        assert datasets.erratum("H1").effect in shown.markdown
        assert ("erratum-h1" in shown.markdown) == (static == "1")


def test_the_errata_table_puts_the_weightiest_first_and_keeps_every_caveat():
    text = errata_table().markdown
    ranks = [datasets.erratum(row.split()[1]).rank for row in text.splitlines()[2:]]
    assert list(dict.fromkeys(ranks)) == ["conclusion", "number", "cosmetic", "limit"]
    assert ranks == sorted(ranks, key=ranks.index)
    doubts = [entry.doubt for entry in datasets.errata() if entry.doubt]
    assert text.count("may lie with our copy.") == len(doubts)
    assert all(doubt.replace("|", r"\|") in text for doubt in doubts)
    with pytest.raises(ValueError, match="rank must be one of"):
        errata_table(rank="grave")


def test_a_sketch_has_alternative_text_for_each_drawing():
    drawings = [Drawing(alt, x=(0, 2), y=(0, 1)) for alt in ("A bar.", 'A "ring".')]
    html = Sketch("Both.", *drawings)._repr_mimebundle_()["text/html"]
    assert 'alt="A bar."' in html
    assert 'alt="A &quot;ring&quot;."' in html
