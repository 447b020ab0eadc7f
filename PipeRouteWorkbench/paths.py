"""Where the add-on's data files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the resources inside the package; a clone has them beside it.
RESOURCES = PACKAGE / "resources" if (PACKAGE / "resources").is_dir() else PACKAGE.parent / "resources"
