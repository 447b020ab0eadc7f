"""Jobs, routings and pipe sizes as plain data. Standard library only; lengths in mm."""
