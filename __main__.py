import sys

from hourly_energy.commands.main import main

sys.exit(main())
