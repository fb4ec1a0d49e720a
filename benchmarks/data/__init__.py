"""Turn the public files that `project.yml` names into the folder that the benchmarks read."""
