"""Runs the benchmarks and prints each as a ratio to its peer: python benchmarks/run.py [NAME ...]"""

import argparse
import compileall
import importlib
import subprocess
import sys
import tempfile
from pathlib import Path

import gammalife


def main() -> None:
    names = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(names))
    chosen = parser.parse_args().names or names
    if unknown := set(chosen) - set(names):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    # pip compiles what it installs; a checkout should not lose to a peer for want of that.
    compileall.compile_dir(Path(gammalife.__file__).parent, quiet=1)
    if len(chosen) > 1:
        # A process each: a child's peak memory starts from its parent's, which an earlier benchmark may have raised.
        sys.exit(max(subprocess.run([sys.executable, __file__, name]).returncode for name in chosen))
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        for row in importlib.import_module(f"bench_{chosen[0]}").measure(Path(folder)):
            print(row, flush=True)
            missed += not row.met
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
