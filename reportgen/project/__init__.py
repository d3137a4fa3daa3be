"""A whole project: loading it, running its calculations, and the result as JSON."""
