"""Step 2: from text, a workbook or a data frame to a table of text cells."""
