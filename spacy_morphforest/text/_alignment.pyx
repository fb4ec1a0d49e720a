"""Line up a form with the word that it is a form of. It works on plain strings."""

# In letters. The cuts of unseen forms depend on them, so they change only with the format.
cdef enum:
    INNER = 2
    LONGEST_CHANGE = 2


cpdef int shared_start(str a, str b) except -1:
    """How many first letters two strings have in common."""
    return same_from(a, 0, b, 0)


cpdef int shared_end(str a, str b) except -1:
    cdef int n = 0, i = len(a) - 1, j = len(b) - 1
    while n <= min(i, j) and a[i - n] == b[j - n]:
        n += 1
    return n


cpdef int shared_base(str form, str stem) except -1:
    """How many letters of the form spell its stem, with one change inside allowed."""
    cdef int same = shared_start(form, stem), best = same, most = 0, ours, theirs, after
    if same < len(stem) - 1:
        for theirs in range(1, LONGEST_CHANGE + 1):
            for ours in range(1, LONGEST_CHANGE + 1):
                after = same_from(form, same + ours, stem, same + theirs)
                if after > most and (after >= INNER or same + theirs + after == len(stem)):
                    best, most = same + ours + after, after
    return best


def cut_of_form(str form, unsigned long long cuts, str stem, suffixes):
    """Where its ending begins. `cuts` are those that it has so far, as bits.

    It keeps one of those if it can. Without `suffixes` it gets no new one.
    """
    cdef int base = shared_base(form, stem), at, earlier = 0, later = 0
    for at in range(min(len(form), 64) - 1, 0, -1):
        if cuts >> at & 1:
            if at == base:
                return base
            if at > base:
                later = at
            elif not earlier and at >= base - LONGEST_CHANGE:
                earlier = at
    if later and base < len(stem) and later - base <= LONGEST_CHANGE:
        return later
    if earlier and suffixes is not None and stem[earlier:] in suffixes:
        return earlier
    if suffixes is not None and base and form[base : later or len(form)] in suffixes:
        return base
    if earlier or later:
        return earlier or later
    return base if base == len(stem) and suffixes is not None else len(form)


def describe_change(str parent, str base, bint at_start=False):
    """How a parent is respelled as a base, in the words of the forest's own stem changes."""
    cdef int same = 0 if at_start else shared_start(parent, base)
    cdef str old = parent[same:], new = base[same:]
    cdef int after = shared_end(old, new)
    old, new = old[: len(old) - after], new[: len(new) - after]
    if at_start:
        same = shared_start(old, new)
        old, new = old[same:], new[same:]
        if new and not old and base[same + len(new) :].startswith(new):
            return "repeat a syllable"
    where = " inside" if (same if at_start else after) else ""
    if old and new:
        return f"{old}>{new}{where}"
    return f"delete {old}{where}" if old else f"add {new}{where}" if new else ""
