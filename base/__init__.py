"""Errors, and reading and writing files safely."""
