"""Lemmatize any word from a few taught pairs, since the forest knows which forms go together."""
