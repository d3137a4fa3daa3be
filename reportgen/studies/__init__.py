"""Comparing two states of a project, and varying its inputs."""
