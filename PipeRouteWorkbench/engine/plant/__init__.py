"""Routes many pipelines: their order, what lies where, and rip-up."""
