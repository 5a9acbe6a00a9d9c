"""How many cores a job may use."""

import os


def usable_cores(jobs: int | None = None) -> int:
    """Return how many cores this process may run on, but at most `jobs`."""
    bound = hasattr(os, "sched_getaffinity")  # Linux, where a container may allow fewer than exist
    cores = len(os.sched_getaffinity(0)) if bound else os.cpu_count() or 1
    return min(jobs or cores, cores)
