"""python -m benchmarks [GROUP ...]"""

import os
import platform
import sys

import numba
import numpy

from . import (
    beside,
    commands,
    documents,
    first_pipe,
    flows,
    gui,
    plants,
    revisions,
    routing,
    ships,
    stalls,
    steering,
    systems,
    tidy,
    vessels,
    voxels,
    workshop,
)

GROUPS = {
    "beside": beside,
    "vessels": vessels,
    "tidy": tidy,
    "routing": routing,
    "plants": plants,
    "systems": systems,
    "ships": ships,
    "revisions": revisions,
    "flows": flows,
    "workshop": workshop,
    "voxels": voxels,
    "commands": commands,
    "documents": documents,
    "gui": gui,
    "stalls": stalls,
    "steering": steering,
    "first": first_pipe,
}

print(f"{platform.machine()}, {os.cpu_count()} cores, numpy {numpy.__version__}, numba {numba.__version__}\n")
print("| Case | Result | Time | Target | Met |\n| --- | --- | --- | --- | --- |")
for group in sys.argv[1:] or GROUPS:
    for *cells, met in GROUPS[group].rows():
        print("|", " | ".join([*cells, "" if met is None else "yes" if met else "**no**"]), "|", flush=True)
