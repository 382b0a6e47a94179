"""Toolbox group: prediction."""
