import json
import resource
import shutil
import signal
import subprocess
import sys

import pytest
from support.freecad import ROOT, App, Part, environment, make_home
from support.jobs import case, case_path, line_job, nozzle
from support.models import V, gap, simple_line
from support.oracle import faults_in

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.saving import save_document

WAYS_IN = {
    "python": [sys.executable, "-m", "PipeRouteWorkbench"],
    "freecadcmd": [shutil.which("freecadcmd"), str(ROOT / "PipeRouteCmd.py"), "--"],
}


@pytest.fixture
def run(tmp_path_factory):
    home = make_home(tmp_path_factory.mktemp("home"), None)

    def run(*arguments, way="python", env=None, **more):
        command = [*WAYS_IN[way], "route", *map(str, arguments)]
        return subprocess.run(
            command, cwd=ROOT, env=environment(home, **env or {}), capture_output=True, text=True, timeout=600, **more
        )

    return run


@pytest.mark.parametrize("way", WAYS_IN)
@pytest.mark.slow
def test_every_output_and_status_1_for_a_partial_result(run, tmp_path, doc, way):
    outputs = [
        "-o",
        tmp_path / "трубы.FCStd",
        "--report",
        tmp_path / "r.json",
        "--bom",
        tmp_path / "b.csv",
        "--pcf",
        tmp_path / "pcf",
    ]
    done = run(case_path("boxed-in"), *outputs, "--seed", 4, "--engine", "default", way=way)
    assert done.returncode == 1 and "blocked by Cabinet" in done.stderr
    report = json.loads((tmp_path / "r.json").read_text())
    assert (report["format"], report["seed"], list(report["seconds"])) == (1, 4, ["space", "route", "solids"])
    assert faults_in(case("boxed-in"), report) == [] and "object" not in report["pipelines"][0]
    assert App.openDocument(str(tmp_path / "трубы.FCStd")).getObject(report["pipelines"][1]["object"]).Shape.Volume > 0
    written = ["Free.pcf", "b.csv", "not-included.txt", "pcf", "r.json", "трубы.FCStd"]
    assert sorted(path.name for path in tmp_path.rglob("*")) == written
    assert all("Trapped" in (tmp_path / name).read_text("utf-8") for name in ("b.csv", "pcf/not-included.txt"))


@pytest.mark.parametrize("way", WAYS_IN)
@pytest.mark.slow
def test_status_0_and_2(run, tmp_path, way):
    assert run(case_path("oblique"), "-o", tmp_path / "a.step", way=way).returncode == 0
    assert Part.read(str(tmp_path / "a.step")).Volume > 0
    done = run(tmp_path / "gone.json", "--report", tmp_path / "r.json", way=way)
    assert done.returncode == 2 and "gone.json: no such file" in done.stderr and "Traceback" not in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["a.step"]


@pytest.mark.slow
def test_bad_arguments_and_files_write_nothing(run, tmp_path):
    job = shutil.copy(case_path("oblique"), tmp_path / "job.json")
    for name in ("bad.FCStd", "bad.step"):
        (tmp_path / name).write_text("not CAD")
    (tmp_path / "cad.json").write_text(
        json.dumps({**case("oblique"), "obstacles": [{"name": "Pump", "file": "bad.step"}]})
    )
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for arguments, cause in (
        ([job, "-o", tmp_path / "a.dwg"], "unknown format"),
        ([job, "--bom", job], "would overwrite INPUT"),
        ([job, "--bom", tmp_path / "no" / "b.csv"], "folder that exists"),
        ([job, "--engine", "best"], "invalid choice"),
        ([tmp_path / "bad.FCStd"], "not a FreeCAD document"),
        ([tmp_path / "cad.json"], "obstacle Pump: file"),
    ):
        done = run(*arguments, "--report", tmp_path / "r.json")
        assert done.returncode == 2 and cause in done.stderr and "Traceback" not in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.slow
def test_bodies_and_draft_objects_of_a_document_count_and_are_kept(run, tmp_path, doc):
    line = simple_line(doc)
    pr.route(doc)
    pr.make_centreline(line)
    body = doc.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveSphere", "Ball")
    block.Radius, body.Placement.Base = 90, V(*pr.outcome(line).runs[0].points[2])
    doc.recompute()
    save_document(doc, tmp_path / "in.FCStd")
    assert run(tmp_path / "in.FCStd", "-o", tmp_path / "out.FCStd").returncode == 0
    out = App.openDocument(str(tmp_path / "out.FCStd"))
    assert gap(out.Pipeline.Shape, out.Body.Shape) > 9.9 and out.Pipeline.Centrelines[0].Proxy.Type == "Wire"


def test_a_job_of_boxes_needs_no_freecad():
    code = "import sys; from PipeRouteWorkbench.cli import main; print(main(sys.argv[1:]), 'FreeCAD' in sys.modules)"
    assert (
        subprocess.check_output([sys.executable, "-c", code, "route", case_path("oblique")], cwd=ROOT) == b"0 False\n"
    )


@pytest.mark.slow
def test_a_document_is_changed_only_if_it_is_the_output(run, tmp_path, doc):
    simple_line(doc)
    save_document(doc, tmp_path / "in.FCStd")
    before = (tmp_path / "in.FCStd").read_bytes()
    assert run(tmp_path / "in.FCStd", "-o", tmp_path / "out.step").returncode == 0
    assert (tmp_path / "in.FCStd").read_bytes() == before
    assert run(tmp_path / "in.FCStd", "-o", tmp_path / "in.FCStd").returncode == 0
    assert App.openDocument(str(tmp_path / "in.FCStd")).Pipeline.Status == "Routed"


@pytest.mark.parametrize("suffix", ["step", "iges", "brep", "stl", "FCStd"])
@pytest.mark.slow
def test_obstacles_from_files_with_a_placement(run, tmp_path, doc, suffix):
    drum, path = Part.makeCylinder(300, 1600), tmp_path / f"барабан.{suffix}"
    if suffix == "FCStd":
        Part.show(drum)
        save_document(doc, path)
    else:
        getattr(drum, f"export{suffix.title()}")(str(tmp_path / "plain"))
        (tmp_path / "plain").rename(path)
    placement = {"position": [1500, 1800, 1000], "axis": [1, 0, 0], "angle": 90}
    job = case("near-miss")
    job["obstacles"].append({"name": "Drum", "file": path.name, "placement": placement})
    (tmp_path / "job.json").write_text(json.dumps(job))
    assert run(tmp_path / "job.json", "-o", tmp_path / "out.FCStd").returncode == 0
    out = App.openDocument(str(tmp_path / "out.FCStd"))
    assert 9 < gap(out.Pipeline.Shape, Part.makeCylinder(300, 1600, V(1500, 200, 1000), V(0, 1, 0))) < 70
    (placed,) = out.getObjectsByLabel("Drum")
    assert (placed.Mesh if suffix == "stl" else placed.Shape).BoundBox.Center.isEqual(V(1500, 1000, 1000), 2)


@pytest.mark.parametrize("flag, name", [("-o", "old.FCStd"), ("-o", "old.step"), ("--report", "old.json")])
@pytest.mark.slow
def test_a_full_disk_leaves_the_old_file(run, tmp_path, flag, name):
    assert run(case_path("oblique")).returncode == 0  # so that the kernels are cached
    (tmp_path / name).write_text("old")
    done = run(
        case_path("oblique"),
        flag,
        tmp_path / name,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (900, 900)),
    )
    assert done.returncode == 3 and [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "old")]


@pytest.mark.parametrize("stop, status", [(signal.SIGINT, 3), (signal.SIGKILL, -9)])
@pytest.mark.slow
def test_ctrl_c_or_a_kill_leaves_the_old_file(tmp_path, stop, status):
    (tmp_path / "old.FCStd").write_text("old")
    command = [*WAYS_IN["python"], "route", case_path("plant-500"), "-o", tmp_path / "old.FCStd"]
    with subprocess.Popen(
        command,
        cwd=ROOT,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        next(line for line in process.stderr if "[2/500]" in line)
        process.send_signal(stop)
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == status and (tmp_path / "old.FCStd").read_text() == "old"


def test_the_summary_counts_one_of_a_thing_in_the_singular(run, tmp_path):
    job = line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (900, 900, 0), (0, -1, 0)))
    (tmp_path / "job.json").write_text(json.dumps(job), encoding="utf-8")
    said = run(tmp_path / "job.json").stderr
    assert "1800 mm, 1 elbow, 0 tees." in said and "Routed 1 of 1 pipeline." in said
