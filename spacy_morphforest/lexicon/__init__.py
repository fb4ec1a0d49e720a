"""What there is to score: words, affixes, candidates and the lattice."""
