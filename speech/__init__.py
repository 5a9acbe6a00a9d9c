"""Phones, audio, the acoustic model and its searches."""
