// SPDX-License-Identifier: GPL-2.0-only

#include "magp-test.h"

/// Runs the module's suites outside an ns-3 tree, which has its own runner.
/// @return 77, which ctest reports as a skip, if nothing failed but a case was skipped
int
main(int argc, char** argv)
{
    const int status = ns3::TestRunner::Run(argc, argv);
    return status == 0 && ns3::magp::test::g_anySkipped ? 77 : status;
}
