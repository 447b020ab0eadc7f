"""The bill and the drawings that a document holds. Each is stamped when its pipelines change."""
