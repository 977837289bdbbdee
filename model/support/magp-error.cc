// SPDX-License-Identifier: GPL-2.0-only

#include "magp-error.h"

#include "magp-text.h"

namespace ns3::magp
{

Error::Error(const std::string& cause)
    : std::runtime_error(Printable(cause))
{
}

Error::Error(const std::string& file, size_t line, const std::string& cause)
    : Error(file + (line != 0 ? ":" + std::to_string(line) : "") + ": " + cause)
{
}

} // namespace ns3::magp
