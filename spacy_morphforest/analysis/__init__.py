"""Present the forest's answers: for any text as it is written, and for families and search."""
