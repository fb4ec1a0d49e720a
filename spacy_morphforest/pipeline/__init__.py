"""The spaCy side. Importing the package loads `attributes`, so that one stays light."""
