"""The pages. Each reads its address, makes public calls, and fills a template."""
