"""How large an input may be. Each limit is far above real use, and is checked before the work it bounds."""

MEGABYTE = 1_000_000

# Any YAML or JSON file
DOCUMENT_BYTES = 4 * MEGABYTE
NESTING = 32
VALUES = 100_000  # an alias counts as all that it stands for
VALUE_CHARACTERS = 10_000
LISTED_PROBLEMS = 100

# Other text, such as a weather file
TEXT_BYTES = 64 * MEGABYTE

# Numbers
LARGEST_NUMBER = 1e12
LARGEST_COUNT = 1_000_000
LONGEST = 10_000.0  # m, of any length or elevation
LARGEST_APERTURE = 1000.0  # m2, of one collector
FARTHEST = 1e7  # m from the origin, so that survey coordinates fit

# A design
COMPONENTS = 3_000
RUNS = 5_000
PATH_ITEMS = 1_000  # in one run
MOUNTED_FITTINGS = 50  # at one port of a tank
COLLECTORS = 10_000
COLLECTORS_IN_A_BANK = 500
POINTS = 500  # of one outline, walkway or pump curve
OBSTRUCTIONS = 500  # and walkways
TAG_CHARACTERS = 60
