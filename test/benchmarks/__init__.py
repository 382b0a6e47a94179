"""Speed and memory. Run them with scripts/bench."""
