"""What the benchmarks share: the data folder, measuring in a process of its own, and tables."""

import multiprocessing
import os
import resource
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table

ROOT = Path(__file__).resolve().parents[2]


def data_folder():
    """The public test data, or None, having said that the benchmark is skipped."""
    folder = Path(os.environ.get("WOFP_DATA", ROOT.parent / "shared" / "data"))
    if folder.is_dir():
        return folder
    print(f"skipped: {folder} is not there; set WOFP_DATA to the folder of the test data")
    return None


def _with_memory(function, arguments):
    result = function(*arguments)
    status = Path("/proc/self/status")
    if status.exists():  # On Linux, `ru_maxrss` starts from the parent's peak.
        return result, int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def isolated(function, *arguments):
    """The result of a call in a fresh process, and that process's peak memory in MB."""
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_memory, function, arguments).result()


def show(header, rows):
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for number, name in enumerate(header):
        table.add_column(name, justify="right" if number else "left")
    for row in rows:
        table.add_row(*(f"{cell:,}" if isinstance(cell, int) else cell for cell in row))
    Console(width=110, markup=False).print(table)
