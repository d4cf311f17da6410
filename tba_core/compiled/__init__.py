"""What every compiled kernel needs: the decorator, random numbers, threads and memory."""
