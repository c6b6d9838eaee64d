"""Runs the benchmarks named on the command line, or all of them."""

import os
import pkgutil
import platform
import subprocess
import sys

import wofp.engine


def main():
    folder = os.path.dirname(__file__)
    modules = [module.name for module in pkgutil.iter_modules([folder])]
    names = sys.argv[1:] or [name for name in modules if name not in ("__main__", "measuring")]
    engine = "compiled" if wofp.engine.compiled() else "plain Python"
    print(f"wofp {wofp.__version__} ({engine}), Python {platform.python_version()}")
    failed = False
    for name in names:
        print(f"\n== {name}", flush=True)
        # A process each, so that no benchmark inherits another's memory or warm tables.
        script = f"from tests.benchmarks.{name} import main; main()"
        failed |= subprocess.run([sys.executable, "-c", script]).returncode != 0
    sys.exit(failed)


if __name__ == "__main__":
    main()
