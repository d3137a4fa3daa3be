"""The tables and texts of a wall that no check depends on."""
