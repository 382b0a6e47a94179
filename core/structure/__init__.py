"""How far, and in which direction, values are correlated."""
