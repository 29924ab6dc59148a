"""The least and the most in each column of the benchmarks' random beams."""

SECTION = {
    "width_mm": (200, 500),
    "height_mm": (300, 900),
    "cover_mm": (10, 80),
    "bar_diameter_mm": (8, 32),
    "bar_count": (2, 6),
    "fc_mpa": (20, 60),
    "fy_mpa": (300, 600),
}
ANCHORAGE = {"anchorage_length_mm": (300, 3000)}
LOSS = {"mass_loss_pct": (0, 50)}
