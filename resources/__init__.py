"""Trained models and icons, and the code that finds them."""
