"""Line up a form with the word that it is a form of."""

from collections.abc import Container
from os.path import commonprefix

_INNER, _LONGEST_CHANGE = 2, 2  # letters


def shared_stem(form: str, head: str) -> int:
    """How many letters of the form spell the stem of the head, with one change inside allowed."""
    same = len(commonprefix([form, head]))
    best = same, 0
    for ours, theirs in ((1, 1), (2, 1), (1, 2), (2, 2)) if same < len(head) - 1 else ():
        after = len(commonprefix([form[same + ours :], head[same + theirs :]]))
        if after >= _INNER or (after and same + theirs + after == len(head)):
            best = max(best, (same + ours + after, after), key=lambda found: found[1])
    return best[0]


def cut_of_form(form: str, cuts: int, head: str, suffixes: Container[str] | None) -> int:
    """Where its ending begins. `cuts` are those that it has so far, as bits.

    It keeps one of those if it can. Without `suffixes` it gets no new one.
    """
    stem = shared_stem(form, head)
    places = [at for at in range(1, len(form)) if cuts >> at & 1]
    later = [at for at in places if at > stem]
    if stem in places:
        return stem
    if later and stem < len(head) and later[0] - stem <= _LONGEST_CHANGE:
        return later[0]
    earlier = [at for at in places if stem - _LONGEST_CHANGE <= at < stem]
    if earlier and suffixes is not None and head[earlier[-1] :] in suffixes:
        return earlier[-1]
    if suffixes is not None and stem and form[stem : later[0] if later else None] in suffixes:
        return stem
    if earlier or later:
        return earlier[-1] if earlier else later[0]
    return stem if stem == len(head) and suffixes is not None else len(form)


def describe_change(parent: str, stem: str, *, at_start: bool = False) -> str:
    """How a parent is respelled as a stem, in the words of the forest's own stem changes."""
    same = 0 if at_start else len(commonprefix([parent, stem]))
    old, new = parent[same:], stem[same:]
    if after := len(commonprefix([old[::-1], new[::-1]])):
        old, new = old[:-after], new[:-after]
    where = " inside" * (after > 0 and not at_start)
    if old and new:
        return f"{old}>{new}{where}"
    return f"delete {old}{where}" if old else f"add {new}{where}" if new else ""
