"""One command for each model in resources/."""
