"""How a pipeline is made in a shop: cut into spools that can be moved, of numbered pieces and welds."""
