"""From a picked face or edge to the kind and size of the end that it belongs to."""
