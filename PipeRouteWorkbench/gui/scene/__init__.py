"""What PipeRoute adds to the 3D view."""
