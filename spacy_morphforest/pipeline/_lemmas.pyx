"""Write each token's lemma to its Doc."""

from ..corrections.lessons import UNKNOWN, places_in


def set_lemmas(list docs, lemmatizer, bint overwrite):
    """Only a token with a capital or a tag needs its context. Any other is asked about once."""
    cdef dict types = {}, plain = {}  # by `Token.orth`: its text and its traits, and its lemma
    cdef list tokens = [], orths = [], asked = [], texts = [], contexts = [], line
    cdef tuple found
    cdef bint has_tags = lemmatizer.uses_tags and any([doc.has_annotation("POS") for doc in docs])
    cdef bint has_capital
    cdef Py_ssize_t at, start
    for doc in docs:
        start, line, has_capital = len(tokens), [], False
        ends = {start + one.end for one in doc.sents} if doc.has_annotation("SENT_START") else ()
        last = start + len(doc)
        for token in doc:
            orth = token.orth
            if (found := types.get(orth)) is None:
                text = token.text
                found = types[orth] = text, text != text.lower(), "\n" in text
            tokens.append(token)
            orths.append(orth)
            line.append(found[0])
            has_capital = has_capital or found[1]
            # A line ends at a line break, and where an earlier component has ended a sentence.
            if found[2] or len(tokens) == last or (ends and len(tokens) in ends):
                if has_capital or has_tags:
                    for at, place in enumerate(places_in(line)):
                        if has_tags or place != UNKNOWN:
                            asked.append(start + at)
                            texts.append(line[at])
                            contexts.append((place, tokens[start + at].pos_ if has_tags else ""))
                start, line, has_capital = len(tokens), [], False
    if not has_tags:
        small = {orth: found[0] for orth, found in types.items() if not found[1]}
        plain = dict(zip(small, lemmatizer.words.many(list(small.values()))))
    cdef list lemmas = [plain.get(orth) for orth in orths]
    for at, lemma in zip(asked, lemmatizer.of_tokens(texts, contexts)):
        lemmas[at] = lemma
    for token, lemma in zip(tokens, lemmas):
        if overwrite or not token.lemma:
            token.lemma_ = lemma
