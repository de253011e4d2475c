"""Starting the `antoine-db` process."""

import atexit
import gc
import os
import sys


def start() -> None:
    # Collecting garbage while modules load, and again at exit, would be a third of the time of a query.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # Our matrices are tiny, and starting a thread for each core would slow the loading of NumPy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from antoine_db.cli.main import main
    except KeyboardInterrupt:
        sys.exit("Aborted!")
    main()
