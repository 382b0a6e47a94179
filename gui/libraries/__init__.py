"""Installs numba and scikit-learn into the QGIS profile, when the user asks for them."""
