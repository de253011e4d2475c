"""The Flask application."""

from __future__ import annotations

from flask import Flask

from antoine_db.web import api, assets, limits, refusals
from antoine_db.web.guard import Admission, with_safe_headers
from antoine_db.web.pages import convert, downloads, own_tables, search, substance, worklist
from antoine_db.web.served import Served
from antoine_db.web.templating import prepare_templates


def create_app(served: Served, admission: Admission) -> Flask:
    # With no static folder, no address leads to a file.
    app = Flask("antoine_db.web", static_folder=None)
    app.config.update(
        DEBUG=False,
        MAX_CONTENT_LENGTH=limits.MOST_FORM_BYTES,
        MAX_FORM_MEMORY_SIZE=limits.MOST_FORM_BYTES,
        MAX_FORM_PARTS=100,
    )
    prepare_templates(app)
    served.attach_to(app)

    app.before_request(admission.admit)
    app.after_request(with_safe_headers)
    app.register_error_handler(Exception, refusals.respond)
    for module in (search, substance, downloads, own_tables, convert, worklist, api, assets):
        app.register_blueprint(module.blueprint)
    return app
