"""What the text of one cell says: a number, a known word or a header."""
