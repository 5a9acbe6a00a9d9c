"""The grammar specification language of Brown and Wilpon (1991), with its macros."""
