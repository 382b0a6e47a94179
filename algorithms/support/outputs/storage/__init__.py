"""Putting results on disk so that nothing is lost: all of a run's outputs, or none."""
