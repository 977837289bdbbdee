// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_ENCODING_H
#define MAGP_ENCODING_H

#include <string>
#include <vector>

namespace ns3::magp::io
{

/// @return what ReadTextFile() gives for a file named @p file that holds @p bytes
std::string DecodeText(std::string bytes, const std::string& file, std::vector<std::string>* notes);

/// @return UTF-8 in which names that look the same are the same: a no-break space is a space, and
/// a Latin letter followed by its accent, as macOS writes it, is one character
std::string Canonical(std::string text);

} // namespace ns3::magp::io

#endif // MAGP_ENCODING_H
