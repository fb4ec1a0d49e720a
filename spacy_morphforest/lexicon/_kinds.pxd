# Stored models hold these numbers. Python sees them through the classes of _kinds.pyx.
cdef enum:
    STOP, SUFFIX, PREFIX, COMPOUND, LEFT_COMPOUND
cdef enum:
    NO_CHANGE, REPETITION, DELETION, MODIFICATION, ALTERNATION
cdef enum:
    CHANGES = 1
    HEAD = 2
    MODIFIER = 4
cdef enum:
    MAX_AFFIX = 8
