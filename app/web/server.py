"""The server, and its guards. It listens on loopback alone, and answers only its own page."""

import logging
from collections.abc import Callable

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException

from fluecheck import api
from fluecheck.core.base.errors import Fault, describe
from fluecheck.web.routes import routes
from fluecheck.web.settings import LARGEST_UPLOAD, Settings

LOOPBACK = "127.0.0.1"
OWN_NAMES = (LOOPBACK, "localhost")
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def make_app(settings: Settings) -> Flask:
    app = Flask("fluecheck", static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=LARGEST_UPLOAD, FLUECHECK=settings)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.before_request(_refuse_strangers)
    app.after_request(_with_headers)
    app.register_error_handler(Exception, _told)
    app.register_blueprint(routes)
    return app


def serve(settings: Settings, port: int, announce: Callable[[str], object]) -> None:
    """Until it is interrupted. `announce` gets the page's address."""
    from waitress import create_server

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(
            make_app(settings), host=LOOPBACK, port=port, max_request_body_size=LARGEST_UPLOAD
        )
    except OSError as error:
        fault = Fault("--port", f"{port} cannot be used: {error.strerror}", "Give another, or 0")
        raise api.InputError("serve", [fault]) from None
    announce(f"http://{LOOPBACK}:{server.effective_port}/")
    server.run()


def _refuse_strangers() -> None:
    """Another site's page can reach loopback too, by a form or by a name that it points there."""
    host = request.headers.get("Host", "").lower()
    name, _, port = host.partition(":")
    if name not in OWN_NAMES or (port or "80") != request.environ["SERVER_PORT"]:
        abort(403, "This page answers only at its own address")
    if request.headers.get("Origin", f"http://{host}").lower() != f"http://{host}":
        abort(403, "This page answers no other site")


def _with_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    return response


def _told(error: Exception) -> tuple[Response, int]:
    if isinstance(error, api.InputError | api.ReportError):
        return jsonify(error=str(error)), 422
    if isinstance(error, HTTPException):
        too_large = "It is too large for the page. The command line takes larger sheets"
        told = too_large if error.code == 413 else str(error.description).rstrip(".")
        return jsonify(error=f"{told}."), error.code or 400
    return jsonify(error=f"fluecheck stopped on an error of its own: {describe(error)}."), 500
