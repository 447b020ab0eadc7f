"""`make bench` prints the table of docs/performance.md. The benchmarks use the tests' jobs and oracle."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
