"""Read the dictionaries that guide training."""
