"""The page that lists the user lexicon and the system lexicon."""
