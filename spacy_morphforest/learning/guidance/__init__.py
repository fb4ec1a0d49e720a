"""What a dictionary says of the known words. Training reads none unless it is given one."""
