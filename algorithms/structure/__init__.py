"""Toolbox group: spatial structure."""
