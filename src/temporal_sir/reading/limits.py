"""The largest inputs that are read. Each is far above any published contact study."""

MAX_ROWS = 50_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 300_000_000
MAX_INDIVIDUALS = 2_000_000
MAX_SNAPSHOTS = 100_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
MAX_MEMBERS = 20_000
