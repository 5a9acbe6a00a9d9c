"""The curator's pages: whole lexicons, batches of recordings, and the recording queue."""
