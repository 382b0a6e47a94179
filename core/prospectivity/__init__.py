"""Mapping where deposits are likely, and scoring such maps."""
