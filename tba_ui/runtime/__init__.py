"""How any work runs: jobs, their progress, the cache, and the limits of a shared server."""
