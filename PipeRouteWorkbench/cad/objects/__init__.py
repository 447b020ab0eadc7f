"""The objects of a document, and what their properties mean."""
