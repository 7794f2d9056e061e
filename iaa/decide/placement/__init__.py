"""Who goes to which program. `run.Placement.solve` is the way in."""
