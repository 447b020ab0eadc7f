"""The whole command on the engine room, with solids: first with an empty cache, then warm."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from typing import Iterator

from support.jobs import case_path

from .timing import Row, spread, timed

FIRST_RUN = 15.5  # seconds: half of the 31 that it took with one process compiling every kernel
# The child reports its own peak: the usage that a parent collects starts from the parent's size.
_MAIN = (
    "import re, sys; from PipeRouteWorkbench.cli import main; status = main(sys.argv[1:]);"
    "print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1]); sys.exit(status)"
)


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:

        def run(*more: str) -> tuple[float, float, str]:
            command = [
                sys.executable,
                "-c",
                _MAIN,
                "route",
                str(case_path("paper-engine-room")),
                "-o",
                f"{folder}/a.FCStd",
            ]
            env = {**os.environ, "PIPEROUTE_CACHE": folder}
            seconds, done = timed(
                subprocess.run, [*command, *more], env=env, capture_output=True, text=True, check=True
            )
            return seconds, int(done.stdout.split()[-1]) / 2**20, done.stderr

        cold, _, said = run()
        for engine, count, limit in (("default", 5, 8), ("paper", 3, 20)):
            seconds, memory, _ = zip(*(run("--engine", engine, "--seed", str(seed + 1)) for seed in range(count)))
            met = max(seconds) <= limit and max(memory) < 1
            yield f"whole command, {engine} engine", f"{max(memory):.2f} GB", spread(seconds), f"{limit} s; 1 GB", met
            if engine == "default":
                met = cold <= FIRST_RUN and "Compiling" in said
                yield "whole command, empty cache", "says that it compiles", f"{cold:.1f} s", f"{FIRST_RUN} s", met
