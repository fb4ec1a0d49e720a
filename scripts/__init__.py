"""What `project.yml` runs to make the product: the shared networks and the bundled models."""
