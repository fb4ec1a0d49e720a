"""The strings that contrastive estimation sets a word against."""

_REACH = 5


def neighbours(word: str) -> list[str]:
    """The word first; then one swap of adjacent letters near an end, or one near each end."""
    last = len(word) - 2
    ends = [at for at in range(last + 1) if at < _REACH or at > last - _REACH]
    singles = [_swap(word, at) for at in ends]
    doubles = [
        _swap(_swap(word, front), last - back)
        for front in (0, 1)
        for back in (0, 1)
        if front + 1 < last - back
    ]
    return list(dict.fromkeys([word, *singles, *doubles]))


def _swap(word: str, at: int) -> str:
    return word[:at] + word[at + 1] + word[at] + word[at + 2 :]
