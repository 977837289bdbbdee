// SPDX-License-Identifier: GPL-2.0-only

#include "magp-lookup.h"

#include "../support/magp-encoding.h"
#include "../support/magp-strings.h"

#include "ns3/magp-error.h"
#include "ns3/magp-limits.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <numeric>

namespace ns3::magp
{

namespace
{

size_t
EditDistance(std::string_view a, std::string_view b)
{
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (char c : a)
    {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j < row.size(); ++j)
        {
            const size_t replaced = diagonal + (c == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

std::vector<std::string>
NearestNames(const Network& network, const std::string& name)
{
    constexpr size_t compared = 32;
    const std::string typed = io::Simplified(name).substr(0, compared);
    std::vector<std::pair<size_t, NodeId>> ranked;
    for (NodeId node : network.NodeIds())
    {
        const std::string real = io::Simplified(network.NodeName(node)).substr(0, compared);
        const bool part =
            typed.size() > 2 && real != typed && real.find(typed) != std::string::npos;
        ranked.emplace_back(part ? 1 : EditDistance(typed, real), node);
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::string> names;
    for (size_t i = 0; i < ranked.size() && i < 3 && ranked[i].first <= ranked[0].first + 1; ++i)
    {
        names.push_back(io::Quoted(network.NodeName(ranked[i].second)));
    }
    return names;
}

/// @return the two names in "A--B", "A-B" and the like, if there is just one way to split it
std::optional<std::pair<std::string, std::string>>
SplitEnds(const Network& network, std::string_view text)
{
    for (std::string_view mark : {"--", "<->", "->", "\xE2\x80\x93", "-", ":", "/", "_", ",", " "})
    {
        std::vector<std::pair<std::string, std::string>> ways;
        for (size_t at = text.find(mark); at <= MAX_NAME_BYTES; at = text.find(mark, at + 1))
        {
            std::string a(io::Trim(text.substr(0, at)));
            std::string b(io::Trim(text.substr(at + mark.size(), 2 * MAX_NAME_BYTES)));
            if (network.FindNode(a) && network.FindNode(b))
            {
                ways.emplace_back(std::move(a), std::move(b));
            }
        }
        if (!ways.empty())
        {
            return ways.front() == ways.back() ? std::optional(ways[0]) : std::nullopt;
        }
    }
    if (const size_t at = text.find("--"); at != std::string_view::npos)
    {
        // One name is wrong, and looking it up will say which.
        return std::pair{std::string(io::Trim(text.substr(0, at))),
                         std::string(io::Trim(text.substr(at + 2)))};
    }
    return std::nullopt;
}

LinkId
LinkByIndex(const Network& network, const std::string& digits)
{
    const uint64_t index = ParseCount(digits, "a link's index");
    if (index >= network.GetLinks().size())
    {
        throw Error("there is no link " + digits + ": the network has " +
                    io::Counted(network.GetLinks().size(), "link") + ", counted from 0");
    }
    return static_cast<LinkId>(index);
}

} // namespace

NodeId
RequireNode(const Network& network, const std::string& name)
{
    auto node = network.FindNode(name);
    node = node ? node : network.FindNode(io::Canonical(name));
    if (node)
    {
        return *node;
    }
    const auto nearest = NearestNames(network, name);
    throw Error("unknown node " + io::Quoted(name) +
                (nearest.empty() ? "" : "; nearest: " + io::Listed(nearest)));
}

LinkId
RequireLink(const Network& network, const std::string& nameA, const std::string& nameB)
{
    const NodeId a = RequireNode(network, nameA);
    const NodeId b = RequireNode(network, nameB);
    LinkId found{};
    std::vector<std::string> indices;
    for (ArcId arc : network.ArcsFrom(a))
    {
        if (network.Head(arc) == b)
        {
            found = LinkOf(arc);
            indices.push_back(std::to_string(found));
        }
    }
    if (indices.size() == 1)
    {
        return found;
    }
    const std::string ends = io::Quoted(nameA) + " and " + io::Quoted(nameB);
    throw Error(indices.empty() ? "no link joins " + ends
                                : "several links join " + ends +
                                      "; name one by its index: " + io::Listed(indices));
}

LinkId
RequireLink(const Network& network, const std::string& text)
{
    if (io::IsDigits(text))
    {
        return LinkByIndex(network, text);
    }
    const size_t hash = text.rfind(" #");
    const bool indexed = hash != std::string::npos && io::IsDigits(text.substr(hash + 2));
    const auto ends = SplitEnds(network, indexed ? text.substr(0, hash) : text);
    if (!ends)
    {
        throw Error("unknown link " + io::Quoted(text) + "; give its index, or its ends as A--B");
    }
    if (!indexed)
    {
        return RequireLink(network, ends->first, ends->second);
    }
    const LinkId id = LinkByIndex(network, text.substr(hash + 2));
    const Link& link = network.GetLinks()[id];
    const NodeId a = RequireNode(network, ends->first);
    const NodeId b = RequireNode(network, ends->second);
    if (std::minmax(a, b) != std::minmax(link.source, link.target))
    {
        throw Error("link " + std::to_string(id) + " is " + network.LinkName(id) + ", not " +
                    io::Quoted(text));
    }
    return id;
}

std::vector<ArcId>
PathThrough(const Network& network, const std::vector<std::string>& nodes, const LinkSet& among)
{
    if (nodes.size() < 2)
    {
        throw Error("a path needs at least two nodes");
    }
    std::vector<ArcId> path;
    for (size_t i = 1; i < nodes.size(); ++i)
    {
        const NodeId from = RequireNode(network, nodes[i - 1]);
        const NodeId to = RequireNode(network, nodes[i]);
        const std::vector<ArcId>& arcs = network.ArcsFrom(from);
        const auto isChosen = [&](ArcId arc) {
            return network.Head(arc) == to && among.Contains(LinkOf(arc));
        };
        const ArcId arc = std::count_if(arcs.begin(), arcs.end(), isChosen) == 1
                              ? *std::find_if(arcs.begin(), arcs.end(), isChosen)
                              : ForwardArc(RequireLink(network, nodes[i - 1], nodes[i]));
        path.push_back(network.Tail(arc) == from ? arc : Reverse(arc));
    }
    return path;
}

} // namespace ns3::magp
