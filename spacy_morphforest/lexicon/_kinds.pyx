"""The kinds of edge, of stem change and of role, as plain integers."""

MAX_AFFIX_LENGTH = MAX_AFFIX


class Kind:
    """A compound hangs under its right part, a left compound under its left part."""

    NAMES = ("stop", "suffix", "prefix", "compound", "compound")


class ChangeKind:
    """A modification replaces a stem's last letter, an alternation one further in."""


class Role:
    """What a known string may be: the parent in a stem change, or a part of a compound."""


Kind.STOP, Kind.SUFFIX, Kind.PREFIX = STOP, SUFFIX, PREFIX
Kind.COMPOUND, Kind.LEFT_COMPOUND = COMPOUND, LEFT_COMPOUND
ChangeKind.NONE, ChangeKind.REPETITION, ChangeKind.DELETION = NO_CHANGE, REPETITION, DELETION
ChangeKind.MODIFICATION, ChangeKind.ALTERNATION = MODIFICATION, ALTERNATION
Role.CHANGES, Role.HEAD, Role.MODIFIER = CHANGES, HEAD, MODIFIER
