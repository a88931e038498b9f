"""Close-ups of one pair of gears: the mesh, tooth curves, helices and worms."""
