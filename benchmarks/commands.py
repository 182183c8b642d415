"""Times the commands against one another, and the library against the size of the design."""

import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import preheat
from benchmarks.designs import FIXTURES, REFERENCE, with_banks, with_grid

BATCH = 500
BANKS = 40
IMPORTS = "import networkx, numpy; from pydantic import BaseModel"


@dataclass(frozen=True)
class Ratio:
    what: str
    figure: float
    against: str
    base: float
    most: float
    unit: str = "s"

    @property
    def holds(self) -> bool:
        return self.figure <= self.most * self.base

    def row(self) -> str:
        figure, base = (f"{each:.3g} {self.unit}" for each in (self.figure, self.base))
        ratio = f"{self.figure / self.base:.2f}{'' if self.holds else ' MISSED'}"
        return f"| {self.what} | {figure} | {self.against} | {base} | {ratio} | {self.most:g} |"


def median_seconds(works: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    """Wall times, after a round that warms the caches. The works take turns, so a slow spell hits all."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, taken in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken[1:]) for taken in times]


def run_python(*arguments: object) -> None:
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1) or done.stderr:
        raise RuntimeError(done.stderr)


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def whole_processes(folder: Path, large: Path) -> Iterator[Ratio]:
    def command(*arguments: object) -> Callable[[], None]:
        return partial(run_python, "-m", "preheat", *arguments)

    works = [
        partial(run_python, "-c", IMPORTS),
        command("check", REFERENCE),
        command("check", large),
        command("draw", REFERENCE, "-o", folder, "--no-pdf"),
        command("design", FIXTURES / "brief.yaml", "-o", folder / "design.yaml", "--overwrite"),
    ]
    imports, check, check_large, draw, design = median_seconds(works, 15)
    yield Ratio("`check`", check, "importing networkx, numpy and pydantic", imports, 2)
    yield Ratio(f"`check`, {BANKS} banks", check_large, "`check`", check, 2)
    yield Ratio("`draw --no-pdf`", draw, "`check`", check, 4)
    yield Ratio("`design`", design, "`check`", check, 5)
    grids = [folder / "40.yaml", folder / "200.yaml"]
    for path, shape in zip(grids, [(8, 5), (20, 10)], strict=True):
        path.write_text(with_grid(*shape), encoding="utf-8")
    few, many, most = median_seconds(
        [command("draw", path, "-o", folder / path.stem) for path in (REFERENCE, *grids)], 3
    )
    yield Ratio("`draw`, 40 banks in a grid", many, "`draw`", few, 5)
    yield Ratio("`draw`, 200 banks in a grid", most, "40 banks", many, 5)
    batch, text = folder / "batch", REFERENCE.read_text(encoding="utf-8")
    batch.mkdir()
    for number in range(BATCH):
        (batch / f"{number}.yaml").write_text(
            text.replace("1500 gal", f"{1310 + number} gal"), encoding="utf-8"
        )
    [check_batch] = median_seconds([command("check", batch)], 3)
    yield Ratio(f"`check`, {BATCH} designs", check_batch, "`check`", check, 30)


def growth(folder: Path, large: Path) -> Iterator[Ratio]:
    calls: dict[str, Callable[[Path], object]] = {
        "check": preheat.check,
        "draw": lambda path: preheat.draw(path, folder),
    }
    for name, call in calls.items():
        what = f"`{name}()`, {BANKS} banks"
        small_time, large_time = median_seconds([partial(call, REFERENCE), partial(call, large)], 5)
        yield Ratio(f"{what}, time", large_time, "4 banks", small_time, 12)
        small_peak, large_peak = (peak_megabytes(partial(call, path)) for path in (REFERENCE, large))
        yield Ratio(f"{what}, memory", large_peak, "4 banks", small_peak, 12, "MB")


def main() -> bool:
    """Whether every ratio is within its target."""
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}\n")
    print("| what | takes | against | which takes | ratio | at most |\n|---|---:|---|---:|---:|---:|")
    held = True
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        large = folder / "large.yaml"
        large.write_text(with_banks(BANKS), encoding="utf-8")
        for measure in (whole_processes, growth):
            for ratio in measure(folder, large):
                print(ratio.row(), flush=True)
                held &= ratio.holds
    return held


if __name__ == "__main__":
    sys.exit(int(not main()))
