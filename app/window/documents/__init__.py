"""The page that indexes a folder of documents and searches it."""
