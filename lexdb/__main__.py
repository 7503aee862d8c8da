import sys

from lexdb.cli import main

sys.exit(main())
