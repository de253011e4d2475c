"""From the audit's weighing of a set to what an answer says: its expected error, its doubts and its support.

`usual_errors` has what is known of each kind of source, `expected_error` combines the sources at one temperature, and
`doubts` finds the temperatures at which a finding holds. `judge` puts them together.
"""
