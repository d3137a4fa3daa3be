"""Mechanics that no standard owns, on floats and arrays in kN, m, s and radians."""
