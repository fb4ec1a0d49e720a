"""Index the retrieval collections in real engines, with the settings that the exports print."""
