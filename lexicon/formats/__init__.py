"""The lexicon files of other tools."""
