"""An audit as one HTML page that needs no other file and no network.

`page` fills the template, and `payload` gives the data that its scripts list and draw. The scripts know no equation:
they are given each curve as `knots`. The pages of `serve` use the same scripts and styles, and draw a whole
substance from the data of `overview`.
"""

from antoine_db.writers.report.page import report_bytes, write_report

__all__ = ["report_bytes", "write_report"]
