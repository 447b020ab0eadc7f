"""What the macro API does to a document."""
