// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CHECKPOINT_H
#define MAGP_CHECKPOINT_H

#include <cstdint>
#include <map>
#include <string>

namespace ns3::magp
{

/**
 * A file of finished replications, one to a line, each with a checksum. A line that an
 * interruption tore is dropped, and that replication is run again.
 */
class Checkpoint
{
  public:
    /// Opens or makes the file. Throws Error if it is another run's, or is in use.
    Checkpoint(std::string path, const std::string& fingerprint);
    ~Checkpoint();
    Checkpoint(const Checkpoint&) = delete;
    Checkpoint& operator=(const Checkpoint&) = delete;

    /// @return the number of replications that the file held when it was opened
    size_t GetCount() const;
    bool Has(uint64_t index) const;
    std::string Read(uint64_t index) const;
    /// @p record must be one line.
    void Append(uint64_t index, const std::string& record);
    void Remove();

  private:
    void Load(const std::string& heading);
    void Write(const std::string& text);

    std::string m_path;
    int m_file;
    std::map<uint64_t, std::pair<uint64_t, size_t>> m_places; ///< Each record's offset and size.
};

} // namespace ns3::magp

#endif // MAGP_CHECKPOINT_H
