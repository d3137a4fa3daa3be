"""`kind: concrete_section`: a slab strip under given forces."""
