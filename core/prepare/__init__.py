"""Getting assays and evidence ready for analysis."""
