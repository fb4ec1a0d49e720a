"""Estimate what our scorer knows: affixes, stem changes, bases, and tables of how they combine."""
