"""Learn where words are cut from the letters around each cut."""
