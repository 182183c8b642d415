"""python -m benchmarks [WEATHER_FILE_OR_FOLDER ...]

Prints the tables of speed in docs/method/benchmarks.md, and that of SAM in docs/method/thermal-model.md.
It exits 1 if a target is missed.
"""

import sys

from benchmarks import app, commands, imports, sam

if __name__ == "__main__":
    met = []
    for benchmark in (commands.main, app.main, imports.speed):
        met.append(benchmark())
        print()
    sys.exit(sam.main(sys.argv[1:]) or int(not all(met)))
