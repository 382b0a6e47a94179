"""What only the desktop has. It computes nothing, and `qgis_process` never loads it."""
