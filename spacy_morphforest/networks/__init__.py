"""The small networks that all languages share, with their weights. `scripts/` fits them."""
