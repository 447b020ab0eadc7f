"""A package's folder holds one export, and none of the user's files is touched."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from support.spooled import long_straight, shop_lines

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.isometric.files import write_isometrics
from PipeRouteWorkbench.exchange.package import write_package
from PipeRouteWorkbench.exchange.package_folder import FILE_LIST, UNFINISHED
from PipeRouteWorkbench.exchange.pcf import write_pcf
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.model.routing import Missing


@pytest.fixture(scope="module")
def plant():
    (line,) = shop_lines(long_straight(length=3000, spool_length=2000))

    def of(*names, missing=()):
        return Plant("Boat", [replace(line, name=name) for name in names], (0.0, 0.0, 1.0), missing)

    return of


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_it_has_nothing_of_lines_that_were_deleted_or_renamed_or_have_failed(plant, tmp_path):
    write_package(plant("Kept", "Gone", "Old", "Failed"), tmp_path)
    written = write_package(plant("Kept", "New", missing=[Missing("Failed", "No way.")]), tmp_path)
    listings = {f"{name}/not-included.txt" for name in ("isometrics", "spools", "pcf")}
    files = {path.relative_to(tmp_path).as_posix() for path in written} | listings
    assert set(contents(tmp_path)) == files | {FILE_LIST} and "spools/New-SP2.svg" in files
    assert set(json.loads((tmp_path / FILE_LIST).read_text())["files"]) == files


def test_the_users_files_stay_and_an_old_sheet_among_them_is_named(plant, tmp_path):
    write_package(plant("Kept", "Gone"), tmp_path)
    shutil.copy(tmp_path / "isometrics" / "Kept.svg", tmp_path / "isometrics" / "Kept rev A.svg")
    for name in ("isometrics/Gone.svg", "isometrics/sketch.svg", "notes.txt"):
        with open(tmp_path / name, "a") as file:
            file.write("<!-- mine -->")
    before = contents(tmp_path)
    write_package(plant("Kept"), tmp_path)
    after = contents(tmp_path)
    mine = ["isometrics/Gone.svg", "isometrics/Kept rev A.svg", "isometrics/sketch.svg", "notes.txt"]
    assert [after[name] for name in mine] == [before[name] for name in mine] and "pcf/Gone.pcf" not in after
    assert after["isometrics/earlier-isometrics.txt"].decode().splitlines()[1:] == ["Gone.svg", "Kept rev A.svg"]


@pytest.mark.parametrize("name", ["materials.csv", "isometrics/Kept.svg", "pcf/Kept.pcf", FILE_LIST])
@pytest.mark.parametrize("is_exported", [False, True])
def test_a_file_of_the_users_is_never_overwritten(plant, tmp_path, name, is_exported):
    if is_exported:
        write_package(plant("Kept", "Gone"), tmp_path)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    with open(tmp_path / name, "a") as file:
        file.write("mine")
    before = contents(tmp_path)
    with pytest.raises(pr.InputError, match=f"{Path(name).name} .* Move it away"):
        write_package(plant("Kept"), tmp_path)
    assert contents(tmp_path) == before


def test_a_list_removes_nothing_outside_its_folder(plant, tmp_path):
    write_package(plant("Kept"), tmp_path / "package")
    outside = shutil.copy(tmp_path / "package" / "materials.csv", tmp_path)
    listing = json.loads((tmp_path / "package" / FILE_LIST).read_text())
    listing["files"].update(dict.fromkeys(["../materials.csv", outside], listing["files"]["materials.csv"]))
    (tmp_path / "package" / FILE_LIST).write_text(json.dumps(listing))
    write_package(plant("Other"), tmp_path / "package")
    assert os.path.exists(outside)


def test_a_package_without_a_list_is_replaced_and_its_old_sheets_are_named(plant, tmp_path):
    """As release 2 wrote it."""
    write_package(plant("Kept", "Gone", missing=[Missing("Failed", "No way.")]), tmp_path, units="in")
    for newer in (FILE_LIST, "changes.csv"):
        (tmp_path / newer).unlink()
    write_package(plant("Kept", missing=[Missing("Other", "No way.")]), tmp_path)
    after = contents(tmp_path)
    assert b"Length (mm)" in after["materials.csv"] and b"Other" in after["pcf/not-included.txt"]
    assert b"Gone.pcf" in after["pcf/earlier-pcf.txt"] and b"Gone-SP2.svg" in after["spools/earlier-spools.txt"]


@pytest.mark.parametrize("error", [KeyboardInterrupt, PermissionError])
def test_an_error_at_any_step_leaves_the_old_package(plant, tmp_path, monkeypatch, error):
    write_package(plant("Kept", "Gone"), tmp_path, units="in")
    before, real, calls = contents(tmp_path), os.replace, []

    def failing(source, target):
        calls.append(target)
        if len(calls) == step:
            raise error
        real(source, target)

    monkeypatch.setattr(os, "replace", failing)
    for step in range(1, 100):  # noqa: B007
        calls.clear()
        try:
            write_package(plant("New"), tmp_path)
            break
        except error:
            assert contents(tmp_path) == before
    assert 25 < step < 99 and "pcf/New.pcf" in contents(tmp_path)


KILLED = """
import os, sys
from PipeRouteWorkbench.cli import main
real = os.replace
def killing(source, target):
    if "new-package" in str(source) and "new-package" not in str(target) and str(target).endswith(".svg"):
        os._exit(9)
    real(source, target)
os.replace = killing
main(["route", sys.argv[1], "--package", sys.argv[2]])
"""


def test_a_killed_export_leaves_a_warning_and_the_next_export_mends_it(plant, tmp_path):
    folder, job = tmp_path / "package", tmp_path / "job.json"
    write_package(plant("Line", "Gone"), folder, units="in")
    job.write_text(json.dumps(long_straight()))
    assert subprocess.run([sys.executable, "-c", KILLED, job, folder], cwd=Path(__file__).parents[2]).returncode == 9
    assert "interrupted" in (folder / UNFINISHED).read_text()
    written = write_package(plant("Kept"), folder)
    assert {folder / name for name in contents(folder)} == {*written, folder / FILE_LIST}


def test_a_folder_of_sheets_or_pcf_files_names_those_from_an_earlier_export(plant, tmp_path):
    for names in (("Kept", "Gone"), ("Kept",)):
        write_isometrics(plant(*names), tmp_path)
        write_isometrics(plant(*names), tmp_path, by_spool=True)
        write_pcf(plant(*names).pipelines, tmp_path)
    named = {path.stem: path.read_text().splitlines()[1:] for path in tmp_path.glob("*.txt")}
    spools = ["Gone-SP1.svg", "Gone-SP2.svg"]
    assert named == {"earlier-isometrics": ["Gone.svg"], "earlier-spools": spools, "earlier-pcf": ["Gone.pcf"]}
    (tmp_path / "Gone.pcf").unlink()
    write_pcf(plant("Kept").pipelines, tmp_path)
    assert not (tmp_path / "earlier-pcf.txt").exists()
