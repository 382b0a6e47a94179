"""The engines: arrays in, frozen dataclasses out. Nothing here needs QGIS, Qt or GDAL."""
