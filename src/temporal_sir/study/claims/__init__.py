"""From the study's tables to evidence and a verdict on each of the paper's claims."""
