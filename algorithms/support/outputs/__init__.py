"""Destinations, and what is written to them: rasters, tables, styles and the report."""
