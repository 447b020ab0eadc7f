"""What can be bought: specs, pipe sizes and fittings, and which of them a measured end or a typed size means."""
