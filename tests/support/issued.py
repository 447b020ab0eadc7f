"""Reads workshop packages, and judges one package against the package before it."""

import csv
import re
from collections import defaultdict

from support.sheets import Read


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def sheets_in(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.glob("*/*.svg")} if folder else {}


def status_of(svg):
    return " ".join(Read(svg).words("status"))


def _figures(row):
    return [float(text.lstrip("'") or 0) for key, text in row.items() if key.startswith(("Quantity", "Length", "Mass"))]


def _key(row):
    return row["Pipeline"], row["Item"], row["Size"], row["Angle (deg)"], row["Material"]


def materials_in(folder):
    rows = table(folder / "materials.csv") if folder else ()
    return {_key(row): _figures(row) for row in rows if row["List"] == "Materials"}


def spools_in(folder):
    """By the spool sheets: the box and the mass of each spool."""
    found = {}
    for path in (folder / "spools").glob("*.svg") if folder else ():
        sheet = Read(path.read_bytes())
        name = re.search(r"<title>(.*), sheet", path.read_text(encoding="utf-8"))[1]
        found[name] = "".join(sheet.words("spools")[1:-1]).replace(" ", "")
    return found


def holes_in(folder):
    rows = table(folder / "holes.csv") if folder and (folder / "holes.csv").exists() else ()
    return {f"{row['Plate']} {row['Hole']}" for row in rows if row["Hole"]}


def misfits(old, new):
    """Whatever the old package and the new list of changes do not give as the new package has it."""
    spools, holes, materials = spools_in(old), holes_in(old), defaultdict(lambda: [0, 0, 0], materials_in(old))
    for row in table(new / "changes.csv"):
        if row["List"] == "Materials":
            materials[_key(row)] = [round(a + b, 6) for a, b in zip(materials[_key(row)], _figures(row))]
        elif row["List"] in ("Spools", "Holes"):
            if (row["Item"] in spools or row["Item"] in holes) == (row["Change"] == "New"):
                yield f"{row['Item']} cannot be {row['Change']}"
            spools.pop(row["Item"], None)
            holes.discard(row["Item"])
            if row["Change"] != "Cancelled":
                holes.add(row["Item"]) if row["List"] == "Holes" else spools.update(
                    {row["Item"]: row["Size"].replace(" ", "")}
                )
    materials = {key: figures for key, figures in materials.items() if any(figures)}
    for ours, theirs in ((spools, spools_in(new)), (materials, materials_in(new))):
        yield from (
            f"{key}: {ours.get(key)}, not {theirs.get(key)}"
            for key in {*ours, *theirs}
            if ours.get(key) != theirs.get(key)
        )
    yield from holes ^ holes_in(new)


def wrongly_marked(old, new):
    """A sheet differs from its namesake exactly if it has another revision, and it is then clouded."""
    before = sheets_in(old)
    for name, svg in sheets_in(new).items():
        if before.get(name, svg) != svg and (
            status_of(svg) == status_of(before[name]) or not len(Read(svg).lines["cloud"])
        ):
            yield name
