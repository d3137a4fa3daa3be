"""The build: what to print anew, the workers that print it, and writing it safely."""
