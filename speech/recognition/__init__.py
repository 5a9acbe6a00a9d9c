"""Recognising sentences of a grammar, from a recording or while they are spoken."""
