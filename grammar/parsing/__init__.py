"""Parsing sentences, and finding the word at which each tag is certain."""
