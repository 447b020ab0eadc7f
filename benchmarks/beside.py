"""This code beside an earlier commit, in turns. BESIDE names the commit, and WORK picks among the rows."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median
from typing import Any, Callable, Dict, Iterator

from .timing import Row, spread, timed

ROOT = Path(__file__).resolve().parent.parent
RELEASE_2 = "986661d"
REPEATS, FIRST_PIPES = 5, 3
FIRST_PIPE = "first pipe from an empty cache"
DEAREST = 1.005
Worker = Callable[[str], Dict[str, float]]
# The most that each may take, as a share of its time in release 2.
WORK = {
    "plant-50": 0.5,
    "engine room": 0.65,
    "vessel plant": 0.5,
    "vessel plant, asme-150": 0.5,
    "vessel plant, asme-150 and tidy": 0.5,
    "workboat": 0.5,
    "package of the vessel plant": 1.0,
}
SMALL_HOLES, WITH_SMALL_HOLES = "workboat with holes of 130 mm", 2.0  # times the workboat; release 2 never ends it


def rows() -> Iterator[Row]:
    commit = os.environ.get("BESIDE", RELEASE_2)
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        old, new = (stack.enter_context(_worker(tree)) for tree in (Path(folder), ROOT))
        wanted = os.environ.get("WORK", "")
        yield from (_compared(name, commit, old, new) for name in WORK if wanted in name)
        if wanted in SMALL_HOLES:
            yield _small_holes(new)
        if wanted in FIRST_PIPE:
            yield _first_pipes(commit, Path(folder))


def _compared(name: str, commit: str, old: Worker, new: Worker) -> Row:
    _, *pairs = ((old(name), new(name)) for _ in range(1 + REPEATS))  # the first loads the engine
    share = median(ours["seconds"] / theirs["seconds"] for theirs, ours in pairs)
    # The routes of release 2 can differ from run to run, and now and then one of its lines fails.
    dearer = median(ours["cost"] / theirs["cost"] for theirs, ours in pairs if theirs["complete"])
    most = WORK[name] if commit == RELEASE_2 else 1.0
    met = share <= most and dearer <= DEAREST and all(ours["complete"] for _, ours in pairs)
    result = f"{share:.2f} of the time of {commit}; cost {dearer - 1:+.1%}"
    return name, result, spread([ours["seconds"] for _, ours in pairs]), f"{most}; {DEAREST - 1:+.1%}", met


def _small_holes(worker: Worker) -> Row:
    _, *pairs = ((worker("workboat"), worker(SMALL_HOLES)) for _ in range(1 + REPEATS))
    times = median(small["seconds"] / usual["seconds"] for usual, small in pairs)
    met = times <= WITH_SMALL_HOLES and all(small["complete"] for _, small in pairs)
    seconds = spread([small["seconds"] for _, small in pairs])
    return SMALL_HOLES, f"{times:.2f} times the workboat", seconds, f"{WITH_SMALL_HOLES} times", met


def _first_pipes(commit: str, tree: Path) -> Row:
    firsts = [(_first_pipe(tree), _first_pipe(ROOT)) for _ in range(FIRST_PIPES)]
    share = median(ours / theirs for theirs, ours in firsts)
    return FIRST_PIPE, f"{share:.2f} of the time of {commit}", spread([ours for _, ours in firsts]), "1.0", share <= 1


def _first_pipe(tree: Path) -> float:
    """The whole command, which has to compile the engine."""
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-m", "PipeRouteWorkbench", "route", "tests/cases/thin-bulkhead.json"]
        options: dict[str, Any] = {"cwd": tree, "env": {**os.environ, "PIPEROUTE_CACHE": cache}, "capture_output": True}
        return timed(subprocess.run, [*command, "--report", f"{cache}/report.json"], check=True, **options)[0]


@contextmanager
def _worker(tree: Path) -> Iterator[Worker]:
    command = [sys.executable, str(Path(__file__).with_name("beside_worker.py")), str(tree)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def measure(name: str) -> dict[str, float]:
            assert process.stdin and process.stdout
            print(name, file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield measure
