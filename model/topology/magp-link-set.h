// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_LINK_SET_H
#define MAGP_LINK_SET_H

#include "magp-ids.h"

#include <algorithm>
#include <iterator>
#include <vector>

namespace ns3::magp
{

/**
 * @ingroup magp
 * The links that are down at one moment, ascending. A single cut is the simplest case.
 */
class LinkSet
{
  public:
    LinkSet() = default;

    /// Takes links in any order, also twice.
    LinkSet(std::vector<LinkId> links)
        : m_links(std::move(links))
    {
        if (m_links.size() > 1)
        {
            std::sort(m_links.begin(), m_links.end());
            m_links.erase(std::unique(m_links.begin(), m_links.end()), m_links.end());
        }
    }

    LinkSet(std::initializer_list<LinkId> links)
        : LinkSet(std::vector(links))
    {
    }

    bool Contains(LinkId link) const
    {
        return std::binary_search(begin(), end(), link);
    }

    bool Includes(const LinkSet& other) const
    {
        return std::includes(begin(), end(), other.begin(), other.end());
    }

    /// @return whether @p arc runs along one of the links
    bool Cuts(ArcId arc) const
    {
        return Contains(LinkOf(arc));
    }

    /// @return whether any arc of @p path does
    bool Cuts(const std::vector<ArcId>& path) const
    {
        return std::any_of(path.begin(), path.end(), [this](ArcId arc) { return Cuts(arc); });
    }

    /// @return the links that are in @p other too
    LinkSet Among(const LinkSet& other) const
    {
        LinkSet both;
        std::copy_if(begin(), end(), std::back_inserter(both.m_links), [&](LinkId link) {
            return other.Contains(link);
        });
        return both;
    }

    void Add(LinkId link)
    {
        if (!Contains(link))
        {
            m_links.insert(std::lower_bound(begin(), end(), link), link);
        }
    }

    void Add(const LinkSet& other)
    {
        for (LinkId link : other)
        {
            Add(link);
        }
    }

    void Remove(LinkId link)
    {
        m_links.erase(std::remove(m_links.begin(), m_links.end(), link), m_links.end());
    }

    const std::vector<LinkId>& GetLinks() const
    {
        return m_links;
    }

    std::vector<LinkId>::const_iterator begin() const
    {
        return m_links.begin();
    }

    std::vector<LinkId>::const_iterator end() const
    {
        return m_links.end();
    }

    bool operator==(const LinkSet& other) const
    {
        return m_links == other.m_links;
    }

    bool operator<(const LinkSet& other) const
    {
        return m_links < other.m_links;
    }

  private:
    std::vector<LinkId> m_links;
};

} // namespace ns3::magp

#endif // MAGP_LINK_SET_H
