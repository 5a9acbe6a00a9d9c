"""The page "Try it", and the widgets for speaking to a grammar."""
