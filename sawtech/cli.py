"""The `sawtech` command. Each command imports only what it needs."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from sawtech import __version__, settings
from sawtech.errors import InputError
from sawtech.paths import made_data_folder
from sawtech.workflows.registry import WORKFLOWS


def main(arguments: Sequence[str] | None = None) -> int:
    # The matrices are small: more threads only fight over the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows would lack most letters
            stream.reconfigure(encoding="utf-8", errors="replace")
    words = list(sys.argv[1:] if arguments is None else arguments)
    parser, commands = _parser()
    if not words or (words[0] not in commands and not words[0].startswith("-")):
        words.insert(0, "open")
    options = parser.parse_args(words)
    try:
        return options.command(options)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except BrokenPipeError:  # as after `| head`; Python would flush into it once more on exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="sawtech",
        description="Guided maintenance checks for sawmills. With no command, opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"Sawtech {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    window = commands.add_parser("open", help="open the window; `sawtech JOB.toml` does the same")
    window.add_argument("job", type=Path, nargs="?", metavar="JOB.toml")
    window.set_defaults(command=_open)

    run = commands.add_parser("run", help="evaluate a job file, with no display and no record")
    run.add_argument("job", type=Path, metavar="JOB.toml")
    run.add_argument("--json", action="store_true", help="print the results as JSON")
    run.add_argument("--pdf", type=Path, metavar="FILE", help="write the report")
    run.set_defaults(command=_run)

    example = commands.add_parser("example", help="print a commented example job")
    example.add_argument("workflow", choices=list(WORKFLOWS))
    example.set_defaults(command=_example)

    test = commands.add_parser("self-test", help="check this installation against published values")
    test.add_argument("--pdf", type=Path, metavar="FILE", help="default: in the data folder")
    test.set_defaults(command=_self_test)

    decode = commands.add_parser("decode-sound")  # internal: Qt's decoder, in a process of its own
    decode.add_argument("source", type=Path)
    decode.add_argument("target", type=Path)
    decode.set_defaults(command=_decode_sound)
    return parser, list(commands.choices)


def _open(options: argparse.Namespace) -> int:
    if options.job and not options.job.is_file():
        raise InputError(f"“{options.job}” is neither a command nor a file; see sawtech --help")
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        raise InputError("There is no display for the window. `sawtech run JOB.toml` needs none.")
    from sawtech.ui import application

    return application.run(options.job)


def _run(options: argparse.Namespace) -> int:
    from sawtech import api

    assessment = api.evaluate(options.job, settings.load().units)
    if options.pdf:
        if options.pdf.resolve() == options.job.resolve():
            raise InputError("--pdf names the job file itself, which would be overwritten")
        api.write_report(assessment, options.pdf)
    if options.json:
        print(json.dumps(assessment.as_json(), indent=2, allow_nan=False))
    else:
        from sawtech.report.plain_text import plain_text

        print(plain_text(assessment))
    return 0


def _example(options: argparse.Namespace) -> int:
    print(WORKFLOWS[options.workflow].example(), end="")
    return 0


def _self_test(options: argparse.Namespace) -> int:
    from sawtech import self_test
    from sawtech.files.text import write_whole
    from sawtech.report.plain_text import table_lines

    outcomes = self_test.run()
    print(*table_lines(self_test.table(outcomes)), self_test.summary(outcomes), sep="\n")
    path = options.pdf or made_data_folder() / "self-test.pdf"
    write_whole(path, self_test.report(outcomes, settings.load()))
    print(f"The report is in {path}")
    return 0 if all(outcome.agrees for outcome in outcomes) else 1


def _decode_sound(options: argparse.Namespace) -> int:
    from sawtech.ui import decode_sound

    return decode_sound.convert(options.source, options.target)
