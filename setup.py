"""Builds wofp. The engine is compiled with mypyc where that works, and runs as Python elsewhere.

`WOFP_PURE=1` skips compiling. So does an editable install, whose edits must take effect.
`MYPYC_OPT_LEVEL=0` compiles without the C optimiser, in a fraction of the time.
The bundled grammars are precompiled with or without the engine, but not for an editable install.
"""

import os
import shutil
import subprocess
import sys
from glob import glob
from pathlib import Path
from tempfile import TemporaryDirectory

from setuptools import Distribution, Extension, find_namespace_packages, find_packages, setup
from setuptools.command.build import build
from setuptools.command.build_ext import build_ext

BUNDLED = {"wofp.grammars": "grammars", "wofp.examples": "examples"}
VOCABULARY = ("entries", "paradigms", "patterns", "readings")
"""The modules that most of the time of loading and of looking words up goes into."""
PRECOMPILE = """
import os, sys
sys.path.insert(0, os.getcwd())
from wofp.loading.precompiling import precompile_all
precompile_all(sys.argv[1])
"""


class OptionalBuild(build_ext):
    """Builds all extensions or none, since they call into each other."""

    def run(self):
        try:
            super().run()
        except Exception as error:
            for path in self.get_outputs():
                if os.path.exists(path):
                    os.remove(path)
            self.extensions = []
            print(f"wofp: the engine will run as plain Python: {error}", file=sys.stderr)


class BuildWithGrammars(build):
    """Precompiles the bundled grammars while the rest is built. wofp works without that too."""

    def run(self):
        if self.get_finalized_command("build_py").editable_mode:
            super().run()
            return
        with TemporaryDirectory() as folder:
            # The source runs, not the build, which is incomplete until the engine is compiled.
            with subprocess.Popen([sys.executable, "-B", "-c", PRECOMPILE, folder]) as precompiling:
                super().run()
            if precompiling.returncode:
                print("wofp: some grammars will be compiled at their first use", file=sys.stderr)
            target = Path(self.build_lib, "wofp", "precompiled")
            shutil.rmtree(target, ignore_errors=True)
            target.mkdir(parents=True)
            for file in Path(folder).iterdir():
                shutil.copyfile(file, target / file.name)


def try_compiler():
    """Raises if no extension can be built here, which spares the wait for mypyc."""
    with TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return 0; }\n")
        command = build_ext(Distribution({"ext_modules": [Extension("probe", [str(source)])]}))
        command.build_lib = command.build_temp = folder
        command.ensure_finalized()
        command.run()


def extensions():
    building = {"bdist_wheel", "build", "build_ext"} & set(sys.argv)
    if not building or os.environ.get("WOFP_PURE") or sys.implementation.name != "cpython":
        return []
    sources = sorted(glob("wofp/engine/[a-z]*.py") + glob("wofp/engine/tables/[a-z]*.py"))
    sources += [f"wofp/grammar/{name}.py" for name in ("bits", "unification", "yields")]
    sources += [f"wofp/lexicon/{name}.py" for name in VOCABULARY]
    try:
        try_compiler()
        from mypyc.build import mypycify

        # The libraries that wofp needs to run are not installed while it is built.
        options = ["--config-file=", "--ignore-missing-imports", "--follow-imports=silent"]
        level = os.environ.get("MYPYC_OPT_LEVEL", "2")
        return mypycify(
            options + sources, opt_level=level, debug_level="0", group_name="wofp.native"
        )
    except (Exception, SystemExit) as error:
        print(f"wofp: the engine will run as plain Python: {error}", file=sys.stderr)
        return []


def packages():
    found = [*find_packages(include=["wofp", "wofp.*"]), "wofp.web.static"]
    for package, folder in BUNDLED.items():
        found += [package, *(f"{package}.{name}" for name in find_namespace_packages(folder))]
    return found


setup(
    packages=packages(),
    package_dir=BUNDLED,
    package_data={"": ["*"]},
    exclude_package_data={"": ["*.pyc", "*.so", "*.pyd"]},
    ext_modules=extensions(),
    cmdclass={"build": BuildWithGrammars, "build_ext": OptionalBuild},
)
