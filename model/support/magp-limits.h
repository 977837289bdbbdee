// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_LIMITS_H
#define MAGP_LIMITS_H

#include <cstddef>

namespace ns3::magp
{

// Input past these limits is refused before it can use much time or memory.

constexpr size_t MAX_INPUT_BYTES = size_t{64} << 20; ///< A network, demand, risk or schedule file.
constexpr size_t MAX_INPUT_ITEMS = 4'000'000;        ///< The cells, values or tags in one.
constexpr size_t MAX_STORED_BYTES = size_t{512} << 20; ///< A plan or result file.
constexpr size_t MAX_STORED_ITEMS = 50'000'000;        ///< The values in one.
constexpr size_t MAX_NESTING = 64;                     ///< Levels of JSON, XML or GML.
constexpr size_t MAX_COLUMNS = 1'000;                  ///< In a table.
constexpr size_t MAX_CELL_BYTES = 1'000'000;           ///< In one cell of a table.
constexpr size_t MAX_NAME_BYTES = 1'000;               ///< In the name of a node or a risk.
constexpr size_t MAX_NODES = 200'000;                  ///< In a network.
constexpr size_t MAX_LINKS = 500'000;                  ///< In a network.
constexpr size_t MAX_DEMANDS = 1'000'000;              ///< In a file, or generated.
constexpr double MAX_LENGTH_KM = 1e9;                  ///< Of a link, so that delays fit the clock.
constexpr double MAX_COST = 1e15;                      ///< Of a link, so that sums stay finite.
constexpr double MAX_RATE_BPS = 1e18;                  ///< Of a demand, for the same reason.

} // namespace ns3::magp

#endif // MAGP_LIMITS_H
