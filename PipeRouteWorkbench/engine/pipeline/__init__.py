"""Routes one pipeline: seeds, the genetic search, and why it failed."""
