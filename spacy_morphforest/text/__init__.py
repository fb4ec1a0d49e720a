"""Spelling: normalising, and the cuts that hyphens and apostrophes dictate."""
