"""A package for each `kind`: its input model, its steps and its figures."""
