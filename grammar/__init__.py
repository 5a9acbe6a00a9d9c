"""Grammars as text and graphs: formats, tags, authoring and documents."""
