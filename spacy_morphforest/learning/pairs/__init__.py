"""Propose pairs of known words, and judge whether each two are forms of one lemma."""
