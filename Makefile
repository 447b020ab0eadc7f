# Debian's own Python is the one that sees its FreeCAD, numpy and numba.
PYTHON ?= /usr/bin/python3
RELEASE := $(shell . /etc/os-release && echo $$VERSION_CODENAME)
BUILD := build/$(RELEASE)

.PHONY: demo ifc-reader test test-newest lint bench pictures translations

demo:
	sh tools/packages.sh
	mkdir -p build
	$(PYTHON) -m PipeRouteWorkbench route resources/examples/engine-room.json \
		-o build/engine-room.FCStd --report build/engine-room.json
	@echo "Open it with: freecad build/engine-room.FCStd"

# ifcopenshell, which judges the IFC files, kept apart from FreeCAD's numpy.
ifc-reader:
	sh tools/packages.sh test
	$(PYTHON) -m venv $(BUILD)/ifc
	$(BUILD)/ifc/bin/pip install -q ifcopenshell==0.9.0.post1 pytest

test: ifc-reader
	$(PYTHON) -m pytest $(TESTS)

# The engine on PyPI's newest numpy and numba, and the widgets on PySide6.
test-newest:
	sh tools/packages.sh test libegl1 libgl1 libxkbcommon0 libdbus-1-3 libfontconfig1
	$(PYTHON) -m venv $(BUILD)/newest
	$(BUILD)/newest/bin/pip install -q --upgrade --upgrade-strategy eager numpy numba PySide6-Essentials pytest
	$(BUILD)/newest/bin/python -m pytest tests/model tests/engine tests/exchange tests/gui/test_widgets.py

lint:
	sh tools/packages.sh route python3-venv
	$(PYTHON) -m venv $(BUILD)/lint
	$(BUILD)/lint/bin/pip install -q ruff==0.17.8 mypy==2.5.0 numpy==2.4.2 freecad-stubs==1.0.21
	$(BUILD)/lint/bin/ruff check .
	$(BUILD)/lint/bin/ruff format --check .
	$(BUILD)/lint/bin/mypy

bench:
	sh tools/packages.sh test
	$(PYTHON) -m venv --system-site-packages $(BUILD)/bench
	$(BUILD)/bench/bin/pip install -q dijkstra3d vtk "numpy==$$($(PYTHON) -c 'import numpy; print(numpy.__version__)')"
	$(BUILD)/bench/bin/python -m benchmarks $(ROWS)

pictures:
	sh tools/packages.sh test
	$(PYTHON) tools/pictures.py

translations:
	sh tools/packages.sh route pyqt5-dev-tools
	pylupdate5 -noobsolete $$(find PipeRouteWorkbench/gui -name '*.py' | sort) resources/ui/*.ui \
		-ts resources/translations/PipeRoute.ts
