"""The pages and the JSON API of `antoine-db serve`: a thin front over the public calls, which only reads."""
