"""Records all that PipeRoute makes of some jobs and of its examples, to show that a change leaves it the same.

    python3 tools/record.py FOLDER [JOB.json ...]
    diff -r FOLDER OTHER_FOLDER

Each job gets a folder with its report, its workshop package and the measures of its solids. Times and dates are left
out. Run it with the Python that sees FreeCAD.
"""

from __future__ import annotations

import json
import re
import sys
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

EXAMPLES = ("skid", "plant", "engine-room")
_DATE = re.compile(rb"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d)?")


def record(source: str, folder: Path) -> None:
    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.dependencies import need_freecad

    need_freecad()
    import FreeCAD

    from PipeRouteWorkbench.cad.files.job_import import add_job

    doc = pr.open_example(source) if source in EXAMPLES else FreeCAD.newDocument("Job")
    if source not in EXAMPLES:
        add_job(doc, pr.read_job(source))
    folder.mkdir(parents=True)
    routing = pr.route(doc, threads=1)
    pr.write_report(replace(routing, seconds={}), folder / "report.json")
    findings = [[found.pipeline.Label, found.rule, found.message] for found in pr.check(doc)]
    (folder / "check.json").write_text(json.dumps(findings, indent=1))
    routed = [doc.getObject(outcome.object) for outcome in routing.pipelines if outcome.route]
    (folder / "solids.txt").write_text(
        "".join(_measures(line.Label, solid) for line in routed for solid in line.Shape.Solids)
    )
    if routed:
        pr.export_package(folder / "package", doc)
        (folder / "package" / "package-files.json").unlink()
    for path in folder.rglob("*.*"):
        path.write_bytes(_DATE.sub(b"DATE", path.read_bytes()))
    FreeCAD.closeDocument(doc.Name)


def _measures(label: str, solid: object) -> str:
    centre = [round(figure, 1) + 0.0 for figure in solid.CenterOfMass]
    return f"{label} {len(solid.Faces)} faces, {solid.Volume:.4g} mm3 at {centre}\n"


if __name__ == "__main__":
    target, *jobs = sys.argv[1:]
    with get_context("spawn").Pool(2) as pool:
        pool.starmap(record, [(source, Path(target, Path(source).stem)) for source in [*EXAMPLES, *jobs]], 1)
