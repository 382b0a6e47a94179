"""Toolbox group: prospectivity."""
