"""Drawing a word graph as SVG."""
