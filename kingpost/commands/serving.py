"""`kingpost serve`."""

import signal
import threading
import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from kingpost.commands.console import workers


def serve(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A course folder, which may be new, or a build folder.")
    ],
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="[default: 8471, or any free port]")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Compose exams and grade them in your browser. Only this computer can connect."""
    from kingpost.web.server import listening

    with listening(folder, port, workers(None)) as (server, address):
        # Being told to stop is taken as Ctrl-C, which brings the grades up to date on the way out.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        print(f"Kingpost is serving {folder} at {address}\nPress Ctrl-C to stop.", flush=True)
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
