"""Toolbox group: association."""
