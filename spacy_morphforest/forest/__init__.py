"""Decide each word's edge, and keep the edges in one table from which all answers are read."""
