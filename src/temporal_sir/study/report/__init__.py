"""The results in words: Markdown pages, the same pages as report.html, and a few lines for the console."""
