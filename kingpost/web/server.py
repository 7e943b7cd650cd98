"""Listening on the loopback address."""

import errno
import logging
import secrets
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from werkzeug.serving import BaseWSGIServer, make_server

from grader.errors import InputError
from kingpost.web.app import create_app
from kingpost.web.guard import LOOPBACK, Guard

USUAL_PORT = 8471
"""Tried first, so that the browser finds its thumbnails again at the next start."""


@contextmanager
def listening(folder: Path, port: int | None, workers: int = 1) -> Iterator[tuple[BaseWSGIServer, str]]:
    """A server that is ready to `serve_forever`, and the address that lets a browser in."""
    with _socket(port) as listener:
        try:
            folder.mkdir(exist_ok=True)
        except OSError as error:
            cause = "is a file" if folder.is_file() else f"cannot be made a folder ({error.strerror})"
            raise InputError(f"{cause}. Give a course folder or a build folder.", folder) from None
        guard = Guard(listener.getsockname()[1], secrets.token_urlsafe(24))
        app = create_app(folder, guard, workers)
        # A log of requests would hold the token and students' ids.
        logging.getLogger("werkzeug").setLevel(logging.WARNING)
        server = make_server(LOOPBACK, guard.port, app, threaded=True, fd=listener.fileno())
    try:
        yield server, guard.address
    finally:
        server.server_close()
        app.extensions["kingpost"].close()


def _socket(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _socket(0)
        cause = "is in use" if error.errno == errno.EADDRINUSE else "may not be used"
        raise InputError(f"port {port} {cause}. Give another with --port, or leave it out.") from None
