"""One palette for every picture."""

BACKGROUNDS = {
    "prefix": "#cfe3ff",
    "root": "#ffe9a8",
    "suffix": "#c9f0d4",
    "link": "#e6dcf5",
}
SECOND_BACKGROUNDS = {
    "prefix": "#a9cbfb",
    "root": "#ffd479",
    "suffix": "#9bdfb0",
    "link": "#d2c1ee",
}
"""For a segment that follows one with the same label."""
INK = "#1f2933"
FAINT = "#66727f"
