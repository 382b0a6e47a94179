"""Small pieces of mathematics that several methods share."""
