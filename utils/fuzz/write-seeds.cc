// SPDX-License-Identifier: GPL-2.0-only

#include "../../test/magp-samples.h"

#include <fstream>

/// Writes the tests' samples into the folders network/ and table/, for the fuzzers to start from.
int
main()
{
    for (const auto& [name, text] : ns3::magp::test::NETWORK_SAMPLES)
    {
        std::ofstream("network/" + std::string(name) + std::to_string(text.size())) << text;
        std::ofstream("table/" + std::string(name)) << text; // Any of them may hold demands.
    }
    for (const auto& [name, text] : ns3::magp::test::TABLE_SAMPLES)
    {
        std::ofstream("table/" + std::string(name)) << text;
    }
}
