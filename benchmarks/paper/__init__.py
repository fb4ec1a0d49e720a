"""The experiments of the paper: python -m benchmarks.paper DATA [tables|plots]"""
