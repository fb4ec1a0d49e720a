from typing import Any

MAX_AFFIX_LENGTH: int

class Kind:
    STOP: int
    SUFFIX: int
    PREFIX: int
    COMPOUND: int
    LEFT_COMPOUND: int
    NAMES: tuple[str, ...]

class ChangeKind:
    NONE: int
    REPETITION: int
    DELETION: int
    MODIFICATION: int
    ALTERNATION: int

class Role:
    CHANGES: int
    HEAD: int
    MODIFIER: int

def __getattr__(name: str) -> Any: ...
