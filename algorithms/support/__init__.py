"""The only code that reads or writes QGIS and GDAL data."""
