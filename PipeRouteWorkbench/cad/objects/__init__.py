"""The document's objects, and keeping them up to date."""
