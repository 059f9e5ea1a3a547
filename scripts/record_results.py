"""Records the examples' results in tests/unit/recorded/. Run it after an intended change; read the diff."""

import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

if __name__ == "__main__":
    from harness.recorded_results import EXAMPLES, record

    for example in EXAMPLES:
        record(example)
