"""Syllable-like units: the inventory, their trigram and their decoder."""
