"""The `morphforest` command: parse options, call the library, print."""
