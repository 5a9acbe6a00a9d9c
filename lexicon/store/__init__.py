"""The user lexicon: one SQLite file with the words, their recordings and their history."""
