"""The `preheat` command: arguments in, one library call, output out.

Each command imports what it needs when it runs, so that `check` does not pay for drawing or weather.
"""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from preheat import __version__
from preheat.cli import designing, estimating, importing, reference, repairing, reviewing, serving, sizing
from preheat.cli.options import UNREADABLE, complain
from preheat.schema.files.errors import InputError

app = typer.Typer(
    help="Check, size, design and draw solar water preheat systems to UFC 3-440-01 (2002).",
    epilog="Exit status: 0 accepted or done; 1 not accepted, or no design meets the brief; 2 bad input.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"preheat {__version__}")
        raise typer.Exit


@app.callback()
def _preheat(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    pass


for _command in (
    *(serving.serve, reviewing.review, reviewing.check, reviewing.diff, reviewing.draw),
    *(sizing.size, designing.design, repairing.fix, designing.init, importing.import_, importing.export),
    *(estimating.estimate, reference.rules, reference.schema),
):
    app.command(_command.__name__.rstrip("_"))(_command)


def main() -> None:
    # Our matrices are small, so threads cost more to start than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # finding them reads every installed package
    # Nearly all that start-up makes lives to the end, so searching it for garbage, then or at exit, is waste.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a Windows console may not be able to show a user's text
    try:
        app(prog_name="preheat")
    except InputError as error:
        complain(str(error))
        sys.exit(UNREADABLE)
    except Exception as error:
        if os.environ.get("PREHEAT_DEBUG"):
            raise
        complain(
            f"preheat: error: a fault in Preheat itself stopped it, so nothing was judged ({error!r}).\n"
            "Please report it with your file. PREHEAT_DEBUG=1 in the environment shows the details."
        )
        sys.exit(UNREADABLE)
