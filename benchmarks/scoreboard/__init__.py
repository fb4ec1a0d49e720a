"""One command that scores a change in every language, beside the peers."""
