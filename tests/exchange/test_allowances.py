"""Cut lengths with root gaps and closing pieces, insulation in the bill, and what a package does without Qt."""

import pytest
from support.sheets import Read
from support.specified import DOWN, EAST, UP, end, spec_job
from support.spooled import long_job, long_straight, open_job, shop_lines

from PipeRouteWorkbench import printing
from PipeRouteWorkbench.exchange.bom import rows_of
from PipeRouteWorkbench.exchange.isometric.drawing import Draughtsman
from PipeRouteWorkbench.exchange.isometric.title_template import read_title_block
from PipeRouteWorkbench.exchange.package import lack_of_pdf, write_package
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.model.errors import InputError
from PipeRouteWorkbench.model.fabrication.allowances import Allowances
from PipeRouteWorkbench.model.fabrication.bending import bend_rows
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of


def pipe_in(lines, name="Materials"):
    return sum(
        row.length * (row.quantity if name == "Cut list" else 1)
        for row in rows_of(lines)
        if (row.list, row.item) == (name, "Pipe")
    )


@pytest.mark.parametrize("site_joints", ["weld", "flange"])
def test_each_butt_weld_at_a_pipe_takes_one_root_gap(site_joints):
    plain, gapped = (shop_lines(long_job(spool_length=6000, site_joints=site_joints, root_gap=gap)) for gap in (0, 3))
    work = fabrication_of(gapped[0])
    welds = sum(any(part in work.piece_of for part in weld.parts) for weld in work.welds)
    for name in ("Materials", "Cut list"):
        assert pipe_in(plain, name) - pipe_in(gapped, name) == pytest.approx(3 * welds, abs=0.3)


def test_sockets_have_no_root_gap():
    plain, gapped = (shop_lines(long_job("50", "socket", spec="pvc", root_gap=gap)) for gap in (0, 3))
    assert pipe_in(plain) == pipe_in(gapped)


@pytest.mark.parametrize("site_joints", ["weld", "flange"])
def test_a_line_has_one_closing_piece_in_each_direction_and_its_sheet_says_where(site_joints):
    plain, longer = (
        shop_lines(long_job(spool_length=4000, site_joints=site_joints, fit_allowance=extra)) for extra in (0, 100)
    )
    closing = [row for row in rows_of(longer) if row.tags == "Fit on site"]
    assert len(closing) == 3 and pipe_in(longer) - pipe_in(plain) == pytest.approx(300, abs=0.1)
    (drawing,) = Draughtsman(longer[0], UP, "mm", "").drawings(False)
    sheets = [Read(sheet.svg()) for sheet in drawing.sheets]
    legend = " ".join(words for sheet in sheets for words in sheet.words("legend"))
    assert all(f"{row.pieces} is 100 too long: fit it on site at " in legend for row in closing)
    assert {f"{row.length:.0f}" for row in closing} <= {words for sheet in sheets for words in sheet.words("cut-list")}


def test_the_feeds_of_a_pulled_piece_take_the_allowances():
    ends = end("A", (0, 0, 0), EAST, kind="weld"), end("B", (2000, 0, 900), DOWN, kind="weld")
    (line,) = shop_lines(open_job(spec_job(*ends, pulled_bends=True, root_gap=2, fit_allowance=50)))
    work = fabrication_of(line)
    (piece,), allowances = work.pieces, Allowances(work)
    feeds = [row.feed for row in bend_rows(piece, allowances.of(piece))]
    assert sum(feeds) + piece.pipe[1].length == pytest.approx(allowances.cut_length(piece)) == piece.length + 50 - 4


def test_insulation_is_billed_by_the_length_of_the_line():
    rows = [row for row in rows_of(shop_lines(long_straight(length=5000, insulation=40))) if row.item == "Insulation"]
    assert [(row.size, row.length) for row in rows] == [("DN50, 40 mm thick", 5000)]
    assert not any(row.item == "Insulation" for row in rows_of(shop_lines(long_straight())))


def test_without_qt_a_package_says_so_and_has_all_else(tmp_path, monkeypatch):
    plant = Plant("Ship", shop_lines(long_straight()), UP)
    whole = write_package(plant, tmp_path, printer=printing.print_sheets)
    assert (tmp_path / "isometrics.pdf").read_bytes().startswith(b"%PDF") and not lack_of_pdf(whole)
    monkeypatch.setattr(printing, "BINDINGS", ("NoSuchQt",))
    written = write_package(plant, tmp_path, printer=printing.print_sheets)
    assert {path.name for path in {*whole} ^ {*written}} == {"isometrics.pdf", "NO-PDF.txt"}
    assert "Qt is missing" in lack_of_pdf(written) and not (tmp_path / "isometrics.pdf").exists()


@pytest.mark.parametrize(
    "attributes, inner, cause",
    [
        ('viewBox="0 0 9 9"', "<text>{revison}</text>", 'unknown field {revison}; did you mean "revision"'),
        ('viewBox="0 0 9 9"', '<image href="logo.png"/>', 'refers to "logo.png"'),
        ('viewBox="0 0 9 9"', "<style>@import 'a.css';</style>", "another file"),
        ('viewBox="0 0 9 9"', "", "nothing to draw"),
        ('viewBox="0 0 9 9"', "<g>", "is not an SVG file"),
        ('viewBox="0 0 9 9"', "<g>" * 900 + "</g>" * 900, "nested"),
        ('viewBox="0 0 nan 9"', "<g/>", "has no size"),
        ('width="420mm" height="297mm"', "<g/>", "crop it to its title block"),
    ],
)
def test_a_title_block_that_cannot_be_shown_is_refused(tmp_path, attributes, inner, cause):
    (tmp_path / "block.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{inner}</svg>')
    with pytest.raises(InputError, match=f"block.svg.*{cause}"):
        read_title_block(tmp_path / "block.svg")
