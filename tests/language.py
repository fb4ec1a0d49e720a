"""A made-up language whose morphology is known."""

import random

PREFIXES = ["", "", "", "vu"]
DERIVATIONS = ["", "", "lak", "mit"]
ENDINGS = ["", "os", "en", "ti"]


def make_language(n_roots=400, seed=0, endings=ENDINGS):
    """Counts by word, and the true segments and root of each word."""
    rng = random.Random(seed)

    def syllable():
        return rng.choice("bdfghjkprsz") + rng.choice("aeiou")

    roots = sorted({syllable() + syllable() + rng.choice("bdfgprz") for _ in range(n_roots)})
    counts, truth = {}, {}
    for root in roots:
        base = rng.randint(50, 500)
        forms = [("", "", ending) for ending in endings[:2]]
        forms += [tuple(map(rng.choice, (PREFIXES, DERIVATIONS, endings))) for _ in range(8)]
        for prefix, derivation, ending in forms:
            segments = tuple(filter(None, (prefix, root, derivation, ending)))
            counts["".join(segments)] = max(1, base // 3 ** (len(segments) - 1))
            truth["".join(segments)] = segments, root
    return counts, truth
