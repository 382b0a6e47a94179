"""Which factors control a variable."""
