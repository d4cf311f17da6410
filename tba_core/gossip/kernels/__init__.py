"""The compiled methods. They read arrays, and know nothing of names or tables."""
