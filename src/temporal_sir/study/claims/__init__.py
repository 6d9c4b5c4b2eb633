"""The paper's statements, and how they are judged from the study's tables."""
