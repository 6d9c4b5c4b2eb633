"""What scripts/benchmark measures. Every comparison is a ratio of two measurements from the same run."""
