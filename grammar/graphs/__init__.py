"""Finite word graphs: building, optimising, measuring and drawing them."""
