// SPDX-License-Identifier: GPL-2.0-only

// Demands that do not come as a table of their own.

#include "../../support/magp-strings.h"
#include "magp-formats.h"
#include "magp-matrix.h"

#include "ns3/magp-lookup.h"

#include <algorithm>
#include <unordered_map>

namespace ns3::magp::io
{
namespace
{
using AddDemand = std::function<void(NodeId, NodeId, double, size_t)>;

/// @return the nodes that places in a list stand for: those named from 0 or from 1 on, or else the
/// network's in order
std::vector<NodeId>
NodesInOrder(const Network& network, Source& source)
{
    std::vector<NodeId> nodes;
    for (const size_t first : {0, 1})
    {
        for (nodes.clear();
             const auto node = network.FindNode(std::to_string(first + nodes.size()));)
        {
            nodes.push_back(*node);
        }
        if (nodes.size() == network.GetNodes().size())
        {
            return nodes;
        }
    }
    nodes.clear();
    std::vector<std::string> names;
    for (NodeId node : network.NodeIds())
    {
        names.push_back(network.NodeName(nodes.emplace_back(node)));
    }
    source.notes.push_back(
        "the file only numbers its nodes, so they were taken in the network's order: " +
        Listed(names, 4));
    return nodes;
}

void
AddMatrix(const Matrix& matrix, Source& source, const Network& network, const AddDemand& add)
{
    const size_t size = network.GetNodes().size();
    const auto isUnknownNumber = [&](const std::string& label) {
        return IsDigits(label) && !network.FindNode(label);
    };
    // Labels that only count up are no names.
    const bool byPlace =
        matrix.labels.empty() ||
        (matrix.size == size &&
         std::any_of(matrix.labels.begin(), matrix.labels.end(), isUnknownNumber) &&
         IsOneOf(matrix.labels.front(), "0 1") &&
         matrix.labels.back() == std::to_string(size - (matrix.labels.front() == "0" ? 1 : 0)));
    if (byPlace && matrix.size != size)
    {
        source.Refuse(matrix.line,
                      "the matrix is for " + Counted(matrix.size, "node") +
                          ", but the network has " + std::to_string(size));
    }
    std::vector<NodeId> nodes = byPlace ? NodesInOrder(network, source) : std::vector<NodeId>();
    const auto unit = matrix.UnitOf(Quantity::RATE);
    source.At(matrix.line, [&] {
        while (nodes.size() < matrix.size)
        {
            nodes.push_back(RequireNode(network, matrix.labels[nodes.size()]));
        }
        for (size_t i = 0; i < matrix.cells.size(); ++i)
        {
            if (matrix.cells[i] != 0)
            {
                add(nodes[i / matrix.size],
                    nodes[i % matrix.size],
                    matrix.cells[i] * unit.value_or(source.rateUnitBps.value_or(1)),
                    0);
            }
        }
    });
    source.notes.push_back(
        std::string("read as a traffic matrix, from each row to each column") +
        (matrix.IsTriangular() ? "; it is triangular, so each pair runs one way" : ""));
    if (!unit)
    {
        source.NoteBareRate("rate");
    }
}

void
AddDraft(const Draft& draft, Source& source, const Network& network, const AddDemand& add)
{
    std::unordered_map<std::string, std::string> names;
    for (const DraftNode& node : draft.nodes)
    {
        const std::string unique = node.label + "#" + node.id;
        names[node.id] = network.FindNode(unique) ? unique
                         : node.label.empty()     ? node.id
                                                  : node.label;
    }
    const bool anyKnown = std::any_of(names.begin(), names.end(), [&](const auto& entry) {
        return network.FindNode(entry.second).has_value();
    });
    const std::vector<NodeId> inOrder =
        draft.numbered && !anyKnown ? NodesInOrder(network, source) : std::vector<NodeId>();
    const auto nodeOf = [&](const std::string& id) {
        if (inOrder.empty())
        {
            return RequireNode(network, anyKnown && names.count(id) != 0 ? names.at(id) : id);
        }
        return IsDigits(id) && id.size() < 10 && std::stoul(id) < inOrder.size()
                   ? inOrder[std::stoul(id)]
                   : throw Error("the network has no node number " + Quoted(id) +
                                 ", counting from 0");
    };
    for (const DraftDemand& demand : draft.demands)
    {
        source.At(demand.line, [&] {
            add(nodeOf(demand.source), nodeOf(demand.target), demand.rateBps, demand.line);
        });
    }
}
} // namespace

bool
ReadOtherDemands(Source& source,
                 const Network& network,
                 const Columns& table,
                 const DemandFileOptions& options,
                 const AddDemand& add)
{
    const ReadOptions asNetwork{"", {}, true, options.rateUnitBps};
    const auto isName = [&](const std::string& name) { return network.FindNode(name).has_value(); };
    const size_t notes = source.notes.size();
    std::optional<Draft> draft;
    if (StartsLikeJson(source.text))
    {
        const NetworkFile file = ReadJson(source, asNetwork);
        draft = Draft{file.format};
        for (const Demand& demand : file.demands)
        {
            draft->Add(DraftDemand{file.network.NodeName(demand.source),
                                   file.network.NodeName(demand.target),
                                   0,
                                   demand.rateBps});
        }
    }
    else if (!IsInet(Trim(source.text)))
    {
        draft = ReadNamedFormat(source, asNetwork);
    }
    const auto matrix =
        draft || !options.columns.empty()
            ? std::nullopt
            : ReadMatrix(source, {table, network.GetNodes().size(), isName, options.matrix});
    if (!matrix && !options.matrix.empty())
    {
        source.Refuse(0,
                      "DemandFileOptions::matrix chooses from a series of matrices with labels "
                      "only above the first, and the file is none");
    }
    if (matrix)
    {
        AddMatrix(*matrix, source, network, add);
    }
    else if (draft)
    {
        RefuseColumns(source, {options.columns}, draft->format);
        // What was assumed of its links does not matter here.
        const auto isOfLinks = [](const std::string& note) {
            return note.find("demand") == std::string::npos &&
                   note.find("a rate") == std::string::npos &&
                   note.find("line") == std::string::npos &&
                   note.find("layer") == std::string::npos;
        };
        source.notes.erase(
            std::remove_if(source.notes.begin() + notes, source.notes.end(), isOfLinks),
            source.notes.end());
        AddDraft(*draft, source, network, add);
    }
    return matrix || draft;
}

} // namespace ns3::magp::io
