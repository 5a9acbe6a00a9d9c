"""Enrolling many recordings at once: manifests, workers, pooling and resuming."""
