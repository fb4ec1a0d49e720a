"""Learn which known words are forms of one another, and hang each such paradigm from one."""
