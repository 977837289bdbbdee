// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_LABEL_HEADER_H
#define MAGP_LABEL_HEADER_H

#include "ns3/header.h"
#include "ns3/magp-frame.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * An RFC 3032 label stack entry as four bytes, and any label or control word that lies beneath it.
 */
class LabelHeader : public Header
{
  public:
    static TypeId GetTypeId();
    explicit LabelHeader(LabelEntry entry = {});

    /// Takes all that @p frame has before its packet.
    static LabelHeader Of(const Frame& frame);

    /// Gives @p frame what the bytes at @p shim say, of which there must be 12.
    static void Read(const uint8_t* shim, Frame& frame);

    LabelEntry GetEntry() const;

    /// @return the entry whose four bytes are @p word
    static LabelEntry EntryIn(uint32_t word);

    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

  private:
    Frame m_frame; ///< Without a packet.
};

} // namespace ns3::magp

#endif // MAGP_LABEL_HEADER_H
