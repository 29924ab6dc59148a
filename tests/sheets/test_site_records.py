"""Whole tables of invented beams, as they come from site."""

import subprocess
import sys

import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, Stirrups
from bondlib.assess import assess_member
from bondlib.sheets import TableError, opening, rows
from bondlib.sheets.table import read_table

HEADER = "id,width_mm,height_mm,cover_mm,bar_diameter_mm,bar_count,fc_mpa,fy_mpa,mass_loss_pct"
ROW = "B1,300,500,35,20,4,33,500,8"
PLAIN = f"{HEADER}\n{ROW}\n"
DECK = (
    "Member,Thickness (in),Cover (in),Bar size,Spacing (in),f'c (psi),fy (ksi),Section loss (%),"
    "Mu (kip-ft/ft)\nBay 3,8,1 1/2,#6,6,4000,60,12,10\n"
)


@pytest.fixture
def read(tmp_path):
    def table(text):
        (tmp_path / "in.csv").write_text(text, "utf-8", newline="")
        return read_table(tmp_path / "in.csv", None, None, None, lambda rows, _: rows)

    return table


def with_column(heading, cell, loss="8"):
    return f"{HEADER},{heading}\n{ROW[:-1]}{loss},{cell}\n"


def filled(table):
    return {name: one[0] for name, one in table.values.items() if one[0] > 0}


def test_every_column_reaches_the_assessment(read):
    cells = {
        "effective_depth_mm": 430,
        "flange_width_mm": 1200,
        "flange_depth_mm": 120,
        "bar_layers": 2,
        "top_bar_count": 2,
        "top_bar_diameter_mm": 12,
        "anchorage_length_mm": 900,
        "lap_length_mm": 700,
        "side_cover_mm": 25,
        "spalled": "yes",
        "residual_diameter_mm": 19,
        "pit_depth_mm": 2,
        "stirrup_diameter_mm": 8,
        "stirrup_spacing_mm": 200,
        "stirrup_loss_pct": 30,
        "stirrup_fy_mpa": 400,
        "stirrup_legs": 3,
        "shear_span_mm": 1500,
        "moment_demand_knm": 50,
        "shear_demand_kn": 40,
    }
    table = read(with_column(",".join(cells), ",".join(map(str, cells.values()))) + ROW)
    beam = Beam(
        Bar(20, 35),
        Concrete(33),
        300,
        500,
        4,
        effective_depth=430,
        flange_width=1200,
        flange_depth=120,
        bar_layers=2,
        top_bar=Bar(12, 35),
        top_count=2,
        anchorage_length=900,
        lap_length=700,
        side_cover=25,
        stirrups=Stirrups(8, 200),
        stirrup_fy=400,
        stirrup_legs=3,
        shear_span=1500,
    )
    site = {
        "mass_loss": 0.08,
        "crack_width": None,
        "residual_diameter": 19,
        "pit_depth": 2,
        "stirrup_loss": 0.3,
        "spalled": True,
        "moment_demand": 50e6,
        "shear_demand": 40e3,
    }
    assert table.inspection(0) == site
    full = assess_member(beam, **site)
    bare = assess_member(Beam(Bar(20, 35), Concrete(33), 300, 500, 4), mass_loss=0.08)
    both = assess_member(table.beam(), **table.inspection())
    for field in ("moment_sound", "moment_lower", "shear_lower", "utilisation"):
        expected = [getattr(full, field), getattr(bare, field)]
        np.testing.assert_allclose(getattr(both, field), expected, rtol=1e-6)


def test_an_american_deck_is_a_strip_of_one_foot(read):
    table = read(DECK)
    assert filled(table) == pytest.approx(
        {
            "width_mm": 304.8,
            "height_mm": 203.2,
            "cover_mm": 38.1,
            "bar_diameter_mm": 19.05,
            "bar_spacing_mm": 152.4,
            "fc_mpa": 27.579,
            "fy_mpa": 413.685,
            "mass_loss_pct": 12,
            "moment_demand_knm": 13.5582,
        },
        rel=1e-5,
    )
    assert table.beam().bar_count == pytest.approx(2)
    assert "strip 12 in wide" in table.notes[0]
    assert "'Spacing (in)' taken as bar_spacing_mm" in table.notes[0]
    assert (table.written(0)["cover_mm"], table.headings["cover_mm"]) == ("1 1/2", "Cover (in)")


def test_a_metric_slab_is_a_strip_of_one_metre(read):
    table = read(
        PLAIN.replace("bar_count", "bar_spacing_mm").replace("300", "").replace(",4,", ",200,")
    )
    assert (table.beam().width, table.beam().bar_count) == (1000, 5)


STIRRUPS = with_column("stirrup_diameter_mm,stirrup_spacing_mm,stirrup_loss_pct", "8,200,30")
SAME = {
    "units row": "Beam,b,h,Cover,Bar dia,No. of bars,fcm,fy,Mass loss,"
    "Link dia,Link pitch,Link loss\n"
    "Units,m,cm,[mm],mm,no.,N/mm²,MPa,%,mm,m,%\nB1,0.3,50,35,20,4,33,500,8,8,0.2,30",
    "groups": "Survey\nID,Section (mm),,,Main bars,,,Strength (MPa),,Stirrups,,\n"
    ",Width,Height,Cover,Diameter (mm),Number,Mass loss (%),fc,fy,Size,Spacing (mm),Mass loss (%)\n"
    "B1,300,500,35,20,4,8,33,500,T8,200,30",
    "names split over three rows": "Beam;Web;Overall;Clear;Bar;Bar;;;Mass;Link;Link;Link\n"
    "ref;width;depth;cover;diameter;count;fc;fy;loss;diameter;spacing;loss\n"
    ";mm;mm;mm;mm;;MPa;MPa;%;mm;mm;%\nB1;300;500;35;20;4;33,0;500;8;8;200;30",
    "a group that ends unseen": "ID,Section,,,Bars,,,,Links,,,\n"
    ",b (mm),h (mm),Cover (mm),Size,Count,fc (MPa),fy (MPa),"
    "Size,Spacing (mm),Loss (%),Weight loss (%)\n"
    "B1,300,500,35,Ø20,4,33,500,Ø8,200,30,8",
    "totals and remarks": STIRRUPS.replace("\nB1", "\nLevel 2\nB1")
    + "Total,,,,,4\nAverage,,,,,,,,8\n\nNotes:\n1. By covermeter, 3 readings\n* Estimated\n"
    "Checked by,JS,2024-05-01",
    "numbered columns": STIRRUPS.replace("\n", "\n1,2,3,4,5,6,7,8,9,10,11,12\n", 1),
    "a repeated header": STIRRUPS + STIRRUPS.splitlines()[0],
}


@pytest.mark.parametrize("layout", SAME)
def test_a_layout_means_what_the_plain_table_does(read, layout):
    table = read(SAME[layout])
    assert (table.ids, filled(table)) == (["B1"], filled(read(STIRRUPS)))


def test_a_row_of_sums_is_skipped_but_a_beam_called_total_is_not(read):
    two = f"{PLAIN}{ROW}\n"
    summed = read(two + "Total,600,1000,70,40,8,66,1000,16")
    assert (len(summed.ids), "row 4 ('Total')" in summed.cautions[0]) == (2, True)
    assert read(two + ROW.replace("B1", "Total")).ids[-1] == "Total"


REFUSED = {
    "'Depth (mm)' may be height_mm or effective": PLAIN.replace("height_mm", "Depth (mm)"),
    "'Diameter' may be bar_diameter_mm or": PLAIN.replace("bar_diameter_mm", "Diameter"),
    "'Spacing (in)' may be": DECK.replace("Mu (kip-ft/ft)", "Stirrup size").replace(",10", ",#3"),
    "'fck' is not the mean cylinder": PLAIN.replace("fc_mpa", "fck"),
    "may both be height_mm": DECK.replace("Mu (kip-ft/ft)", "Height (in)"),
    "'Cover' states no unit": DECK.replace("Cover (in)", "Cover").replace("1 1/2", "5"),
    "write sizes as #5": DECK.replace("#6", "6"),
    "may hold fractions": PLAIN.replace("loss_pct", "loss").replace(",8", ",0.08"),
    "by the row of units": PLAIN.replace("\n", "\n,in,in\n", 1),
    "row 3, every cell: is a second": f"{PLAIN},in,in,in\n{ROW}",
    "'Span 2 bay 3' has no values": PLAIN + "Span 2 bay 3,not reached",
    "looks like mass_loss_pct": with_column("crack_width_mm,Remaining area (%)", "0.3,75", loss=""),
    "looks like pit_depth_mm": with_column("Pit dpth", 3),
    "looks like spalled": with_column("Spalled area (m2)", 0.4),
    "looks like bar_position": with_column("Position,spalled", "top,no"),
    "looks like moment_demand_knm": with_column("Moment (kNm),shear_demand_kn", "200,50"),
    "'Anchorage' looks like": with_column("Anchorage", "none"),
    "'lb' looks like anchorage": with_column("lb", 400),
    "'Hollow sounding' looks like": with_column("Hollow sounding", "yes"),
    "'Section loss (in)' looks like": PLAIN.replace("mass_loss_pct", "Section loss (in)"),
    "'<300' has no cautious end": with_column("Lap", "<300"),
    "the table uses cm": "All dimensions in cm\n" + PLAIN.replace("cover_mm", "Cover"),
    "start the row with 'Total'": PLAIN + ",,,,,4,,,8",
    "repeat the value": with_column("anchorage_length_mm", "ditto"),
    "too many for the width": with_column(
        "stirrup_diameter_mm,stirrup_spacing_mm,stirrup_legs", "8,200,40"
    ),
    "give it in bar_spacing_mm": PLAIN.replace(",4,", ",36,"),
    "looks like a spacing": f"{HEADER}\nS1,1000,200,30,12,100,33,500,8",
    "residual_diameter_mm: is more than": with_column("residual_diameter_mm", 22),
    "flange_depth_mm: is needed": with_column("flange_width_mm", 900),
    "top_bar_diameter_mm: is needed": with_column("top_bar_count", 2),
    "effective_depth_mm: is more than": with_column("effective_depth_mm", 490),
    "HTML or XML": "<html><table>",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_doubtful_table_gets_one_question(read, cause):
    with pytest.raises(TableError) as refusal:
        read(REFUSED[cause])
    (problem,) = refusal.value.problems
    assert cause in problem


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Depth", 12),
        ("Spacing", 6000),
        ("Thickness", 150),
        ("Member", "edge"),
        ("fck", 25),
        ("Corrosion potential (mV)", -350),
        ("Corrosion", 3),
        ("Crack", "yes"),
        ("Position", "midspan"),
        ("Mu", 210),
        ("Layer", "B1"),
        ("moment_knm", 210),
        ("Position", "top"),
        ("Lap", "Class B2"),
        ("Layers", "B1/B2"),
        ("Flange width", 900),
        ("Link spacing", 200),
        ("Shear span", 3),
        ("Design moment", -120),
        ("Eff. depth", 490),
        ("Depth to steel", 35),
        ("Bar spacing", "varies"),
        ("Trial pit", 3),
        ("Crack", "C3"),
    ],
)
def test_another_column_beside_a_complete_table_is_named_and_changes_nothing(read, heading, cell):
    table = read(with_column(heading, cell))
    assert (table.ids, filled(table)) == (["B1"], filled(read(PLAIN)))
    assert repr(heading) in table.notes[0]


def test_a_column_with_no_heading_is_named_by_its_letter(read):
    assert read(with_column("", 25)).notes == ["columns NOT used: J (no heading)"]


@pytest.mark.parametrize(("loss", "taken"), [("", 25), ("8", 25), ("30", 30)])
def test_of_two_measures_of_one_thing_the_worse_stands(read, loss, taken):
    table = read(with_column("Section loss (%)", 25, loss))
    assert table.values["mass_loss_pct"] == [taken]
    assert ("more cautious" in table.notes[0]) == bool(loss)


@pytest.mark.parametrize(
    ("heading", "cell", "column", "value"),
    [
        ("Anchorage", "2 ft", "anchorage_length_mm", 609.6),
        ("Anchorage", "600", "anchorage_length_mm", 600),
        ("Mu", "100 kip-ft", "moment_demand_knm", 135.58),
        ("Mf (kN·m)", "200", "moment_demand_knm", 200),
        ("V* (kN)", "90", "shear_demand_kn", 90),
        ("Mass loss (‰)", "120", "mass_loss_pct", 12),
        ("Section loss (%)", "between 10 and 15", "mass_loss_pct", 15),
        ("Section loss (%)", "12 [1]", "mass_loss_pct", 12),
        ("crack_width_mm", "hairline to 0.3", "crack_width_mm", 0.3),
        ("stirrup_fy_mpa", "400W", "stirrup_fy_mpa", 400),
        ("Bond condition", "poor", "bar_position", 1),
        ("residual_diameter_mm", "20.4", "residual_diameter_mm", 20.4),
    ],
)
def test_another_way_to_record_a_value(read, heading, cell, column, value):
    assert read(with_column(heading, cell)).values[column] == pytest.approx([value], rel=1e-4)


def test_a_zero_or_the_webs_own_width_stands_for_nothing(read):
    names = "bar_spacing_mm,bar_layers,effective_depth_mm,shear_span_mm,flange_width_mm"
    assert filled(read(with_column(names, "0,0,0,0,300"))) == filled(read(PLAIN))
    assert read(with_column("bar_spacing_mm", 100).replace(",4,", ",0,")).beam().bar_count == 3


NOTED = {
    "that of a total": PLAIN.replace("B1", "Average"),
    "all layers together": with_column("bar_spacing_mm,bar_layers", "75,2").replace(",4,", ",,"),
    "implausibly close": with_column("stirrup_diameter_mm,stirrup_spacing_mm", "8,20"),
    "implausibly wide": with_column("stirrup_diameter_mm,stirrup_spacing_mm", "8,2000"),
    "the count was used": with_column("bar_spacing_mm", 200),
    "plain round bar": PLAIN.replace(",20,", ",R20,"),
    "mm assumed: 'Cover'": PLAIN.replace("cover_mm", "Cover"),
}


@pytest.mark.parametrize("note", NOTED)
def test_a_possible_but_unlikely_row_is_questioned(read, note):
    assert note in read(NOTED[note]).notes[0]


@pytest.mark.parametrize("size", [1, 2, 3, 200])
def test_odd_rows_are_found_wherever_a_batch_ends(read, monkeypatch, size):
    monkeypatch.setattr(rows, "_BATCH", size)
    beam = "B{},300,500,35,20,4,33,500,8".format
    top = [HEADER, "1,2,3,4,5,6,7,8,9", beam(1), beam(2), "Total,600,1000,70,40,8,66,1000,16"]
    lines = [*top, "", beam(3).replace("33", "~33"), HEADER, "Note: wet", beam(4) + ",,", beam(5)]
    table = read("\n".join(lines))
    assert table.ids == ["B1", "B2", "B3", "B4", "B5"]
    assert "skipped as totals or remarks: row 5 ('Total'), row 9 ('Note: wet')" in table.cautions
    with pytest.raises(TableError) as refusal:
        read("\n".join([*lines, beam(6) + ",5", beam(7)[:-1] + "x", f'{ROW[:-1]}"8\n{ROW}"']))
    places = [problem.partition(":")[0] for problem in refusal.value.problems]
    assert places == ["row 12, its end", "row 13, mass_loss_pct", "row 14, a quoted cell"]


def test_a_table_past_the_limit_is_refused_before_it_is_parsed(read, monkeypatch):
    for module in (opening, rows):
        monkeypatch.setattr(module, "MOST_ROWS", 100)
    monkeypatch.setattr("bondlib.sheets.table.collect", None)
    for count in (101, 1000):
        with pytest.raises(TableError, match="more than 100 rows"):
            read(HEADER + f"\n{ROW}" * count)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="other systems ignore this cap")
def test_a_small_table_needs_little_memory(tmp_path):
    (tmp_path / "in.csv").write_text(PLAIN, "utf-8")
    command = 'ulimit -v 600000 && exec "$0" -m bondlib assess in.csv'
    out = subprocess.check_output(["sh", "-c", command, sys.executable], cwd=tmp_path)
    assert out.splitlines()[1].startswith(b"B1,8")
