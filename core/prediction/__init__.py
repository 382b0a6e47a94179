"""Predicting an element where it was not sampled."""
