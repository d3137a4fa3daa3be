"""Figure data to SVG, and to the labels that are typeset over it."""
