"""What can be told from a network alone: drainage, spans, and whether it has the parts that are asked for."""
