"""The window, the command line, and the sound devices."""
