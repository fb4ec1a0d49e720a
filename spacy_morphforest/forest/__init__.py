"""A trained forest: lexicon, candidates, edge scores, analysis and storage."""
