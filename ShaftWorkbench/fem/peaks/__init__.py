"""Where each critical section has its peak stress, and how high that is."""
