import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from bondlib.explore import check_working, displayed, evaluate, prove

a, b, r, f_t, R_i, R_c, R_o, theta = sp.symbols("a b r f_t R_i R_c R_o theta", positive=True)
u = sp.Function("u")(r)
TEPFERS = sp.expand(f_t * R_c / R_i * (R_o**2 - R_c**2) / (R_o**2 + R_c**2))
LAME = sp.Eq(u.diff(r, 2) + u.diff(r) / r - u / r**2, 0)

# The TeX, SymPy's result, and one slip of the pen that spoils the TeX.
FORMS = [
    (r"p = f_t\,\frac{R_c}{R_i}\,\frac{R_o^2 - R_c^2}{R_o^2 + R_c^2} .", TEPFERS, ("2 +", "2 -")),
    (r"y = a (a + b)", a**2 + a * b, ("a (", "b (")),
    (r"y = \tfrac12 a^2 b", a * a * b / 2, ("12", "13")),
    (r"y = -a^2 + b", b - a * a, ("-a^2", "(-a)^2")),
    (r"y = a/(2 b) = \frac{a}{2b}", a / b / 2, ("{2b}", "{b}")),
    (r"y = \sqrt[3]{a}\sqrt{b}", sp.cbrt(a) * sp.sqrt(b), ("[3]", "")),
    (r"y = a \sin 2\theta \cos^2\theta", 2 * a * sp.sin(theta) * sp.cos(theta) ** 3, ("^2", "")),
    (r"y = \coth(a b)", (sp.exp(2 * a * b) + 1) / (sp.exp(2 * a * b) - 1), ("coth", "tanh")),
    (r"y = a \tan 45^\circ + \log_{10} 1000", a + 3, ("45", "30")),
    (r"y = 0.3\,\mathrm{e}^{-a}", 0.3 / sp.exp(a), ("0.3", "0.3001")),
    (r"y \approx 1.414\,a", sp.sqrt(2) * a, ("1.414", "1.43")),
    (r"y = \int_0^{a} r^2\,\mathrm{d}r + r", a**3 / 3 + r, ("_0", "_1")),
    (r"u'' + \frac{u'}{r} = \frac{u}{r^2}", LAME, ("u''", "u'")),
    (
        r"\frac{\mathrm{d}}{\mathrm{d}r}\left(r u\right) = a",
        sp.Eq(u + r * u.diff(r), a),
        ("r u", "u"),
    ),
    (r"\begin{aligned} y &= a \\[4pt] &\quad + b \end{aligned}", a + b, ("+", "-")),
]


@pytest.mark.parametrize(("tex", "derived", "slip"), FORMS)
def test_a_right_form_is_proved_and_a_wrong_one_refused(tex, derived, slip):
    prove(tex, derived)
    with pytest.raises(AssertionError, match="where SymPy's gives"):
        prove(tex.replace(*slip), derived)


@given(st.lists(st.integers(-9, 9), min_size=4, max_size=4), st.integers(1, 3))
def test_sympys_own_tex_reads_back_as_itself(numbers, power):
    p, q, s, t = numbers
    expression = (p * a + q * R_i) ** power / (R_o**2 + 1) + s * sp.sqrt(b) - sp.Rational(t, 7)
    prove(f"y = {sp.latex(expression)}", expression)
    with pytest.raises(AssertionError):
        prove(f"y = {sp.latex(expression)} + 0.001", expression)


def test_each_statement_has_its_own_result_and_where_names_the_rest():
    tex = r"\sigma_r = S\,(1 - a), \qquad S = \frac{b}{r}"
    prove(tex, b / r - a * b / r, None, where={"S": b / r})
    with pytest.raises(AssertionError):
        prove(tex, b / r - a * b / r, r / b, where={"S": b / r})


def test_an_identity_that_holds_only_in_a_range_needs_that_range():
    tex, derived = r"y = b - a", sp.sqrt((a - b) ** 2)
    prove(tex, derived, near={a: 1, b: 5})
    for near in (None, {a: 5, b: 1}):
        with pytest.raises(AssertionError):
            prove(tex, derived, near=near)


def test_agreement_at_a_few_points_is_not_taken_for_a_proof():
    with pytest.raises(AssertionError, match="cannot reduce"):
        prove(r"y = \min(a, 100)", a)


@pytest.mark.parametrize(
    ("tex", "derived", "message"),
    [
        (r"y = a/b r", [a / b * r], "two ways"),
        (r"y = a 2", [a], r"needs \\times"),
        (r"y = \log a", [a], r"write \\ln"),
        (r"y = a \oplus a", [a], "not known"),
        (r"y = (a", [a], r"expected \)"),
        (r"y = c", [a], "shows c, which is none of a"),
        (r"y = a'", [a], "not a function"),
        (r"y = a, \quad z = a", [a], "one result for each statement"),
        (r"y = a", [None], "at least one"),
        (r"a + b", [a], "one result for each statement"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(tex, derived, message):
    with pytest.raises(ValueError, match=message):
        prove(tex, *derived)


def test_a_law_is_evaluated_branch_by_branch():
    law = r"""\tau = \begin{cases} \tau_m (s/s_1)^{0.5}, & s \le s_1 \\
        \tau_m & s_1 < s \le 2 s_1 \\ 0 & \text{otherwise} \end{cases}"""
    np.testing.assert_allclose(evaluate(law, s=[1, 6, 9], s_1=4, tau_m=10), [5, 10, 0])
    assert evaluate(r"k = 2a, \quad y = \max(k, 5)", a=4) == (8, 8)
    with pytest.raises(ValueError, match="not defined"):
        evaluate(r"y = \sqrt{a}", a=-1)


@pytest.mark.parametrize(
    ("tex", "computed", "slip"),
    [
        (r"p = 2 f_t c/d_b = 2 \times 3.3 \times 60/16 = 24.8\ \text{MPa}", 24.75, ("60", "50")),
        (r"M = 578\,000 \times 425 = 246\ \text{kN m}", None, ("246", "24.6")),
        (r"X = 4 \times 0.1/16 = 2.5\,\%", 2.5, ("2.5", "2.7")),
        (r"\alpha = \arctan(3/4) = 36.9^\circ", 36.87, ("3/4", "4/3")),
        (r"\varepsilon_\text{cr} = 3/30{,}000 = 1.0 \times 10^{-4}", 1e-4, ("1.0", "1.3")),
        (r"n = 12/4 = 3", 3, ("= 3", "= 4")),
    ],
)
def test_working_is_redone(tex, computed, slip):
    check_working(tex, computed)
    with pytest.raises(AssertionError, match="gives"):
        check_working(tex.replace(*slip), computed)


def test_working_must_match_the_library_and_be_checked_by_something():
    with pytest.raises(AssertionError, match="the computed value gives 7"):
        check_working(r"p = 2 \times 3.0 = 6.0", 7)
    with pytest.raises(ValueError, match="nothing checks"):
        check_working(r"p = 2 f_t = 6.0", None)
    with pytest.raises(ValueError, match="must end in a number"):
        check_working(r"p = 2 f_t", 6)


def test_a_page_gives_up_its_labelled_equations(tmp_path):
    (tmp_path / "page.md").write_text("$$\na = 1\n$$\n\nSo $x$:\n\n$$\nb = 2 \\\\\nc\n$$ (eq-b)\n")
    assert displayed(tmp_path / "page.md") == {"eq-b": "b = 2 \\\\\nc"}
