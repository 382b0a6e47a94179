"""Toolbox group: prepare data."""
