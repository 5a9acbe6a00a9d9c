"""Letter-to-sound: pronunciations from a spelling."""
