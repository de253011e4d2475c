"""What speaks for or against a set, and how it is weighed."""
