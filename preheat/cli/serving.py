"""The command that runs the browser app."""

from typing import Annotated

from preheat.cli.options import Packs, option
from preheat.schema.files.errors import InputError

PORT = 8440


def serve(
    host: Annotated[
        str, option("--host", metavar="H", help="The address to listen on. Default: this computer only.")
    ] = "127.0.0.1",
    port: Annotated[
        int, option("--port", metavar="N", help=f"Default: {PORT}. 0 takes any free port.")
    ] = PORT,
    no_browser: Annotated[bool, option("--no-browser", help="Do not open the browser.")] = False,
    allow_host: Annotated[
        list[str] | None,
        option("--allow-host", metavar="NAME", help="Another name by which users reach it. Repeatable."),
    ] = None,
    rules: Packs = None,
) -> None:
    """Open the app in your browser."""
    import socket
    import threading
    import webbrowser
    from contextlib import suppress

    import uvicorn

    from preheat.checker.rulebook import load_rulebook
    from preheat.web.server import is_loopback, make_app

    load_rulebook(rules or ())
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        why = getattr(error, "strerror", None) or str(error)
        advice = "If Preheat is running already, open that address. Otherwise choose another --port."
        raise InputError.at(f"{host}:{port}", None, f"cannot be listened on: {why}. {advice}") from None
    name = "127.0.0.1" if host in ("0.0.0.0", "::", "") else f"[{host}]" if ":" in host else host
    address = f"http://{name}:{listener.getsockname()[1]}/"
    print(f"Preheat is running at {address}", flush=True)
    if not is_loopback(host):
        print("Anyone who can reach this computer can use it. Their projects stay in their own browsers.")
    print("Leave this window open. Press Ctrl+C to stop.", flush=True)
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    app = make_app(host, allow_host or (), rules or ())
    config = uvicorn.Config(
        app, log_level="warning", server_header=False, ws="none", timeout_graceful_shutdown=1
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
