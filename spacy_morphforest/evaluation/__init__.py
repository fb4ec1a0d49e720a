"""The metrics, cross-validation and the sign test."""
