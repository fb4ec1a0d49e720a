"""The three metrics of the paper, cross-validation and the sign test."""
