"""Working in the 3D view with the mouse: double clicks, and drags with their previews."""
