"""python -m benchmarks [WEATHER_FILE_OR_FOLDER ...]

Prints the tables of docs/method/benchmarks.md, and that of SAM in docs/method/thermal-model.md.
It exits 1 if a target is missed.
"""

import sys

from benchmarks import commands, sam

if __name__ == "__main__":
    commands_are_fast = commands.main()
    print()
    sys.exit(sam.main(sys.argv[1:]) or int(not commands_are_fast))
