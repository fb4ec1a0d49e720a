"""Train a few small models, and hold their scores against a committed table."""
