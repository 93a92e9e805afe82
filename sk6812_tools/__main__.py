"""``python -m sk6812_tools``, for where ``sk6812`` is not on the path, as under sudo."""

import sys

from ._cli import main

sys.exit(main())
