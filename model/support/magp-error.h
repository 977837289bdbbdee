// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ERROR_H
#define MAGP_ERROR_H

#include <stdexcept>
#include <string>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Bad input or usage. The message is one line for the user, and names the cause. Control
 * characters in it, which may come from a file, are spelled out.
 */
class Error : public std::runtime_error
{
  public:
    explicit Error(const std::string& cause);
    /// A fault at a place in a file. A @p line of 0 stands for the whole file.
    Error(const std::string& file, size_t line, const std::string& cause);
};

} // namespace ns3::magp

#endif // MAGP_ERROR_H
