"""Measure the taught lemmas beside their peers, and fit the ranker that guesses them."""
