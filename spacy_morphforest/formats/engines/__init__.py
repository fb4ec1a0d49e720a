"""Word lists for search engines, and the filters that must stand before them."""
