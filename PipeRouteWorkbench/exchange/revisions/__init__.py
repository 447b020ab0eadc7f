"""What was issued to the workshop, and what has changed since."""
