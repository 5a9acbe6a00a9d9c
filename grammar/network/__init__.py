"""The recursive transition network that rules are compiled to."""
