"""Grammars from example sentences, after US patent 7,617,093, "Authoring speech grammars"."""
