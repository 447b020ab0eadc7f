# The Python that sees FreeCAD: that of an active conda environment which has it, or else Debian's own.
IN_CONDA := $(if $(CONDA_PREFIX),$(wildcard $(CONDA_PREFIX)/bin/freecadcmd))
PYTHON ?= $(if $(IN_CONDA),$(CONDA_PREFIX)/bin/python,/usr/bin/python3)
BUILD = build/$(shell $(PYTHON) -c 'import sys; print(sys.implementation.cache_tag)')
# With no groups named, loadgroup hands out one test at a time.
PYTEST = $(PYTHON) -m pytest -n auto --maxprocesses 4 --dist loadgroup
CAD_TESTS := tests/cad tests/gui --ignore tests/cad/test_ifc.py
PROGRAM_TESTS := tests/test_cli.py tests/test_docs.py tests/test_first_run.py tests/test_install.py

.PHONY: demo test-packages ifc-reader flow-judges test test-quick test-cad test-freecad lint bench pictures translations

demo:
	sh tools/packages.sh
	mkdir -p build
	$(PYTHON) -m PipeRouteWorkbench route resources/examples/engine-room.json \
		-o build/engine-room.FCStd --report build/engine-room.json
	@echo "Open it with: freecad build/engine-room.FCStd"

test-packages:
	sh tools/packages.sh test

# ifcopenshell, which judges the IFC files, kept apart from FreeCAD's numpy.
ifc-reader: test-packages
	$(PYTHON) -m venv $(BUILD)/ifc
	$(BUILD)/ifc/bin/pip install -q ifcopenshell==0.9.0.post1 pytest

# EPANET and fluids, which judge the flows, likewise.
flow-judges: test-packages
	$(PYTHON) -m venv $(BUILD)/flow
	$(BUILD)/flow/bin/pip install -q fluids==1.3.1 wntr==1.5.0 six

test: ifc-reader flow-judges
	$(PYTEST) $(TESTS)

test-quick: test-packages
	$(PYTEST) -m "not slow" $(TESTS)

test-cad: test-packages
	$(PYTEST) $(CAD_TESTS)

# All that may differ from one FreeCAD to another.
test-freecad: test-packages
	$(PYTEST) $(CAD_TESTS) $(PROGRAM_TESTS) $(TESTS)

lint:
	sh tools/packages.sh route python3-venv
	$(PYTHON) -m venv $(BUILD)/lint
	$(BUILD)/lint/bin/pip install -q ruff==0.17.8 mypy==2.5.0 numpy==2.4.2 freecad-stubs==1.0.21
	$(BUILD)/lint/bin/ruff check .
	$(BUILD)/lint/bin/ruff format --check .
	$(BUILD)/lint/bin/mypy

bench: flow-judges
	sh tools/packages.sh test
	$(PYTHON) -m venv --system-site-packages $(BUILD)/bench
	$(BUILD)/bench/bin/pip install -q dijkstra3d vtk "numpy==$$($(PYTHON) -c 'import numpy; print(numpy.__version__)')"
	$(BUILD)/bench/bin/python -m benchmarks $(ROWS)

pictures:
	sh tools/packages.sh test
	$(PYTHON) tools/pictures.py

translations:
	sh tools/packages.sh route pyqt5-dev-tools
	pylupdate5 -noobsolete -tr-function Wording $$(find PipeRouteWorkbench -name '*.py' | sort) resources/ui/*.ui \
		-ts resources/translations/PipeRoute.ts
