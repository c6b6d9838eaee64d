"""Runs a command under caps, in a fork of a process that has imported wofp and read a grammar."""

import multiprocessing
import os
import sys
from importlib import import_module

import wofp
from wofp.cli.main import main

MB = 1 << 20

for name in ("parse", "testsuite", "convert", "orders", "generate"):
    import_module(f"wofp.cli.{name}")
wofp.loads("start S\nword x: S").parse("x")


def run_capped(arguments, folder, megabytes, seconds):
    """The exit code, and all that is printed. The file `-` is standard input."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__])
    environment = os.environ | {"COLUMNS": "500"}
    child = context.Process(target=_run, args=(arguments, folder, environment, megabytes, seconds))
    child.start()
    child.join(seconds * 10)
    child.kill()
    return child.exitcode, (folder / "printed").read_text("utf-8")


def _run(arguments, folder, environment, megabytes, seconds):
    import resource

    os.chdir(folder)
    os.environ.update(environment)
    sys.argv[1:] = arguments
    with open("-") as sys.stdin, open("printed", "w", encoding="utf-8") as sys.stdout:
        sys.stderr = sys.stdout
        # The time is the processor's, so that a busy machine does not fail the test.
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (megabytes * MB, megabytes * MB))
        main()
