import sys
from pathlib import Path

# The launcher's files are scripts beside each other, not a package.
sys.path.append(str(Path(__file__).parents[2] / "packaging"))
