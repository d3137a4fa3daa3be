"""A module for each standard: its edition, factors and clause formulas."""
