"""Step 4: from times as text to contacts in snapshots."""
