"""Pronunciations as people write them: ARPAbet, IPA, X-SAMPA and plain respelling."""
