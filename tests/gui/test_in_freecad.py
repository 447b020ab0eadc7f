import os
import re

import pytest
from support.freecad import ROOT, make_home, run_script


@pytest.mark.slow
def test_the_workbench_in_a_real_window(tmp_path, capsys):
    """Runs in_freecad/ inside FreeCAD. GUI_TESTS picks some of them, as pytest's -k does."""
    arguments = [str(ROOT / "tests" / "gui" / "in_freecad"), "--capture=sys", "-p", "no:faulthandler", "--tb=short"]
    arguments += ["--disable-warnings"]
    arguments += ["-k", os.environ.get("GUI_TESTS", "")]
    printed = run_script(
        f"import pytest; assert pytest.main({arguments!r}) == 0", make_home(tmp_path), gui=True, timeout=1500
    )
    passed = int(re.search(r"(\d+) passed", printed)[1])
    with capsys.disabled():
        print(f" [{passed} tests inside FreeCAD] ", end="")
    assert passed
