# FreeCAD as its official bundles are built, with all that the command line and the tests need.
name: piperoute
channels:
  - conda-forge
dependencies:
  - freecad=1.1.3
  - numba
  - pip
  - pytest
  - pytest-xdist
