"""The variogram workbench: fit a model by eye, and watch how well it kriges."""
