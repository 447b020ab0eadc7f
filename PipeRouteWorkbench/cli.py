"""The command line. docs/formats.md describes it."""

from __future__ import annotations

import argparse
import io
import os
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Sequence

from . import __version__
from .dependencies import need_freecad
from .exchange.design_data import with_design
from .exchange.exports import EXPORTS, ExportOptions
from .exchange.job_file import read_job
from .exchange.list_export import check_suffix, write_lists
from .exchange.package import lack_of_pdf, write_package
from .exchange.pcf_records import CAEPIPE, DIALECTS
from .exchange.plant import Plant
from .exchange.report import write_report
from .exchange.revisions.register import Heading
from .exchange.stated_lines import stated_line
from .exchange.units import UNITS
from .jobs import has_cad_files, route_job
from .model.errors import InputError, PipeRouteError
from .model.job import ENGINES, Job
from .model.messages.message import wording_of
from .model.messages.terms import Stage
from .model.routing import Outcome, Progress, Route, Routing
from .printing import print_sheets

ALL_ROUTED, SOME_FAILED, BAD_INPUT, OTHER_FAILURE = range(4)


def main(arguments: Sequence[str] | None = None) -> int:
    # A program without a console, as on Windows, has None for both.
    with redirect_stdout(sys.stdout or io.StringIO()), redirect_stderr(sys.stderr or io.StringIO()):
        return _status_of(arguments)


def _status_of(arguments: Sequence[str] | None) -> int:
    try:
        options = _parser().parse_args(arguments)
    except SystemExit as stop:
        return BAD_INPUT if stop.code else ALL_ROUTED
    try:
        return ALL_ROUTED if _route(options).complete else SOME_FAILED
    except InputError as error:
        _say(f"piperoute: {error}")
        return BAD_INPUT
    except (PipeRouteError, OSError, MemoryError) as error:
        _say(f"piperoute: {error or 'out of memory'}")
    except KeyboardInterrupt:
        _say("piperoute: interrupted")
    except Exception:  # FreeCADCmd would turn it into status 0
        _say(traceback.format_exc())
    return OTHER_FAILURE


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="piperoute", description="Routes pipes between nozzles, round obstacles.")
    parser.add_argument("--version", action="version", version=__version__)
    route = parser.add_subparsers(dest="command", required=True).add_parser(
        "route",
        help="route a job file or a FreeCAD document",
        epilog="Exit status: 0 all routed; 1 some pipeline failed; 2 bad input; 3 anything else.",
    )
    route.add_argument("input", metavar="INPUT", help="a job file (JSON), or a .FCStd with pipelines in it")
    route.add_argument("-o", "--output", metavar="OUT.FCStd|OUT.step", help="build the pipes and write them")
    route.add_argument("--report", metavar="OUT.json", help="write the report")
    route.add_argument("--engine", choices=ENGINES, default="default")
    route.add_argument("--seed", type=int, default=1, metavar="N")
    route.add_argument("--keep", action="store_true", help="change the routes that are there as little as can be")
    for export in EXPORTS:
        route.add_argument(
            f"--{export.name}", metavar=f"OUT.{export.suffix}" if export.suffix else "FOLDER", help=export.help
        )
    route.add_argument("--package", metavar="FOLDER", help="write all of those into one folder, for a workshop")
    route.add_argument("--lists", metavar="OUT.xlsx|OUT.csv", help="write the line list and the valve list")
    route.add_argument(
        "--units", choices=UNITS, default="mm", help="of the bill, isometrics and bends; with in, mass is in lb"
    )
    route.add_argument("--pcf-z-up", action="store_true", help="turn the PCF coordinates so that the job's up is Z")
    route.add_argument(
        "--pcf-dialect", choices=DIALECTS, default=CAEPIPE, help="which stress program is to read the PCF"
    )
    route.add_argument("--threads", type=int, default=2, metavar="N", help="the routes do not depend on it")
    route.add_argument(
        "--trace", action="store_true", help="print each attempt of the search, with its work and result"
    )
    return parser


def _route(options: argparse.Namespace) -> Routing:
    _check_outputs(options)
    is_document = _is_document(options.input)
    job = None if is_document else read_job(options.input)

    def solve(job: Job) -> Routing:
        settings: dict[str, Any] = {"engine": options.engine, "threads": options.threads, "keep": options.keep}
        trace = _say if options.trace else None
        return route_job(job, options.seed, progress=_ProgressPrinter(), trace=trace, **settings)

    try:
        if job and not options.output and not has_cad_files(job):
            routing, heading = solve(job), Heading()
        else:
            need_freecad()
            from .cad.files.batch import run

            job, routing, heading = run(job or options.input, options.output, solve, options.keep)
    except InputError as error:
        raise InputError(str(error) if str(error).startswith(options.input) else f"{options.input}: {error}") from None
    _write(options, job, routing, heading)
    if options.lists and is_document:
        _write_lists_of_document(options.output if _is_document(options.output) else options.input, options.lists)
    _summarise(routing)
    return routing


def _check_outputs(options: argparse.Namespace) -> None:
    """Before any work, so that a bad path leaves nothing half written."""
    if options.output and not options.output.lower().endswith((".fcstd", ".step", ".stp")):
        raise InputError(f"{options.output}: -o is of an unknown format; use .FCStd or .step")
    if options.lists:
        check_suffix(options.lists)
    taken = {os.path.realpath(options.input): "INPUT"}
    files = {"-o": options.output, "--report": options.report, "--lists": options.lists}
    files.update({f"--{export.name}": _target(options, export.name) for export in EXPORTS if export.suffix})
    for flag, path in files.items():
        if path is None:
            continue
        if os.path.isdir(path) or not Path(path).absolute().parent.is_dir():
            raise InputError(f"{path}: {flag} must name a file in a folder that exists")
        other = taken.setdefault(os.path.realpath(path), flag)
        if other != flag and flag != "-o":
            raise InputError(f"{path}: {flag} would overwrite {other}")
    for flag in (*(export.name for export in EXPORTS if not export.suffix), "package"):
        folder = _target(options, flag)
        if folder and any(path.is_file() for path in (Path(folder), *Path(folder).parents)):
            raise InputError(f"{folder}: --{flag} must name a folder, not a file")


def _target(options: argparse.Namespace, flag: str) -> str | None:
    return getattr(options, flag.replace("-", "_"))


def _write(options: argparse.Namespace, job: Job, routing: Routing, heading: Heading) -> None:
    outcomes = {outcome.name: outcome for outcome in routing.pipelines}
    built = [
        replace(line, runs=found.runs, supports=found.supports, ledger=found.ledger or line.ledger)
        if (found := outcomes[line.name]).route
        else line
        for line in job.pipelines
    ]
    lines = replace(job, pipelines=tuple(built)).pipelines  # which finds where they now meet
    routed = [line for line in lines if outcomes[line.name].route]
    if options.report:
        write_report(routing, options.report)
    project = heading.project or Path(options.input).stem
    plant = Plant(
        project, routed, job.up, routing.missing, job.frames, lambda: job.obstacles, heading.register, job.title_block
    )
    flows = {name: found.flow for name, found in outcomes.items() if found.flow}
    plant = plant._replace(flows=lambda: flows)
    settings = ExportOptions(options.units, options.pcf_dialect, options.pcf_z_up)
    for export in EXPORTS:
        if target := _target(options, export.name):
            result = export.write(plant, target, settings)
            if export.remark:
                _say(export.remark(result, settings))
    if options.package:
        written = write_package(plant, options.package, options.units, options.pcf_dialect, printer=print_sheets)
        if lack := lack_of_pdf(written):
            _say(lack)
    if options.lists and not _is_document(options.input):
        write_lists([stated_line(line, with_design({}, line.design._asdict())) for line in lines], options.lists)


def _write_lists_of_document(path: str, target: str) -> None:
    """A document has more than its job: the data of its lines, and the lines that cannot be routed as they are."""
    from .cad.files.lists import export_lists
    from .cad.shapes.cad_files import opened

    with opened(path) as doc:
        export_lists(target, doc)


def _is_document(path: str | None) -> bool:
    return (path or "").lower().endswith(".fcstd")


def _summarise(routing: Routing) -> None:
    for outcome in routing.pipelines:
        route = outcome.route
        result = _figures(route) if route else f"FAILED. {outcome.reason}"
        _say(" ".join([f"{outcome.name}: {result}", *_flow_figures(outcome), *outcome.remarks]))
    for note in routing.notes:
        _say(note)
    routed = sum(bool(outcome.route) for outcome in routing.pipelines)
    _say(f"Routed {routed} of {_counted(len(routing.pipelines), 'pipeline')}.")


def _figures(route: Route) -> str:
    return f"{route.length:.0f} mm, {_counted(route.elbows, 'elbow')}, {_counted(route.tees, 'tee')}."


def _flow_figures(outcome: Outcome) -> list[str]:
    flow = outcome.flow
    if not (flow and flow.sections):
        return []
    return [
        f"Up to {flow.max_velocity:.2f} m/s" + ("." if flow.loss is None else f", with a loss of {flow.loss:.3g} bar.")
    ]


def _counted(number: int, thing: str) -> str:
    return f"{number} {thing}{'' if number == 1 else 's'}"


class _ProgressPrinter:
    def __init__(self) -> None:
        self.last = ""

    def __call__(self, progress: Progress) -> None:
        if progress.message != self.last and wording_of(progress.message) is not Stage.ROUTED:
            self.last = progress.message
            routing = progress.pipeline and progress.done < progress.total
            _say(f"[{progress.done + 1}/{progress.total}] {progress.message}" if routing else progress.message)


def _say(text: str) -> None:
    with suppress(BrokenPipeError):
        print(f"{text}\n", end="", file=sys.stderr, flush=True)  # in one piece, for threads trace side by side
