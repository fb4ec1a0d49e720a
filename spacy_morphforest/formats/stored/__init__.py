"""The stored model: its container, its checks and its migrations."""
