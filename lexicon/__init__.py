"""Entries, their store and formats, and the enrollment of words."""
