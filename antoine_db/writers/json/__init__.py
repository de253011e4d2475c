"""Results as JSON: one module for each kind of result. Keys are released, so they are only ever added to."""
