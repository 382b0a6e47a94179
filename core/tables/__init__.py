"""Reading assay files, as laboratories and surveys deliver them."""
