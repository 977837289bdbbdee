// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_FILES_H
#define MAGP_FILES_H

#include "magp-limits.h"

#include <string>
#include <string_view>
#include <vector>

namespace ns3::magp
{

/**
 * Reads a text file, or a pipe, that was saved in UTF-8, UTF-16, UTF-32 or Windows-1252.
 * @param notes gains a line if the encoding had to be assumed
 * @return UTF-8 with no byte-order mark, and a line feed for every kind of line end
 * @throws Error if the file is missing, empty, not text, or larger than @p maxBytes
 */
std::string ReadTextFile(const std::string& path,
                         size_t maxBytes = MAX_STORED_BYTES,
                         std::vector<std::string>* notes = nullptr);

/// Writes a file whole or not at all. A device or a pipe is written directly.
void WriteWholeFile(const std::string& path, std::string_view text);

/// Throws now what WriteWholeFile() would throw for @p path after a long run. Leaves no file.
void CheckWritable(const std::string& path);

} // namespace ns3::magp

#endif // MAGP_FILES_H
