"""The markup, style and scripts that `explorer.py` joins into one page."""
