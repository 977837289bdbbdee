# SPDX-License-Identifier: GPL-2.0-only
"""Runs the named tests. Exits with 77, which ctest reports as a skip, if any was skipped."""

import sys
import unittest

result = unittest.main(module=None, exit=False, verbosity=2).result
sys.exit(1 if not result.wasSuccessful() else 77 if result.skipped else 0)
