"""The spaCy side. spaCy imports `registry` for every pipeline, so nothing loads here."""
