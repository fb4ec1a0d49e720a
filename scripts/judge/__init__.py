"""Fit the judge of paradigms, and once more without each few of its languages."""
