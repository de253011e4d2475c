"""How much one visitor may ask for. docs/serving.md states these."""

MOST_UPLOAD_BYTES = 2_000_000
#: A form may hold a file, and beside it the one before, which the page carries as base64.
MOST_FORM_BYTES = 3 * MOST_UPLOAD_BYTES
#: A request up to this size is read, so that a browser shows our refusal and not a broken connection.
MOST_REQUEST_BYTES = 5 * MOST_FORM_BYTES
#: The time in which a request must have arrived whole, and after which a silent connection is closed.
SECONDS_TO_SEND = 30
#: The time for checking or fitting one upload, or for auditing a part of the bank.
SECONDS_OF_WORK = 30
SECONDS_FOR_WORKLIST = 900
#: The memory of a process that does such work. Not every system enforces it.
MOST_WORKER_BYTES = 3_000_000_000
#: How many uploads are worked on at once. There are many more threads, so that queries never wait for them.
WORKERS = 2
THREADS = 12

MOST_TABLE_ROWS = 2000
#: Of one parameter. Near matches to a long name are slow to find.
MOST_CHARACTERS = 500
