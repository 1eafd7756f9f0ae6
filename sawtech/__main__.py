import sys

from sawtech.cli import main

sys.exit(main())
