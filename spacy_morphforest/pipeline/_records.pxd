cpdef str find_record(entry, str text)
cdef tuple read_keys(str text, str record)
