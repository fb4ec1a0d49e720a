"""All that is known of a word, as plain tuples, since millions are made."""

Step = tuple[str, str, str, str, str, float, bool | None]
"""word, parent, kind, affix, change, probability, inflection"""
Reading = tuple[tuple[str, ...], tuple[str, ...], str, tuple[Step, ...], str]
"""segments, labels, root, derivation, stem"""
