"""`audit --file`: a table of constants against the library, with no bank. Start reading at `task`."""
