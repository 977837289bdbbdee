// SPDX-License-Identifier: GPL-2.0-only

#include "magp-risks.h"

#include "../support/magp-strings.h"
#include "internal/magp-attributes.h"
#include "internal/magp-table.h"

#include "ns3/magp-lookup.h"

#include <algorithm>
#include <set>

namespace ns3::magp
{

namespace
{

io::TableKind
RiskTable()
{
    using io::Quantity;
    return {{{"name", Quantity::TEXT, "risk srlg srg group riskgroup sharedrisk duct", "id"},
             {"p", Quantity::FRACTION, "prob probability failureprobability share", ""},
             {"links", Quantity::TEXT, "link edges edge members", ""},
             io::SOURCE_COLUMN,
             io::TARGET_COLUMN,
             {"node", Quantity::TEXT, "router", ""},
             io::MTBF_COLUMN,
             io::MTTR_COLUMN,
             io::AVAILABILITY_COLUMN},
            {"p mtbf availability", "name node", "links source node", "links target node"},
            "name,p and links (indices or A--B), or source,target, or node",
            [](const std::vector<io::Row>&, size_t) { return ""; },
            nullptr,
            true};
}

std::string
NodeRiskName(const Network& network, NodeId node)
{
    return "node " + network.NodeName(node);
}

/// Names may hold spaces, so a part is split at them only if each word is a whole link.
void
AddListedLinks(const Network& network, const std::string& list, std::vector<LinkId>& links)
{
    for (const std::string& part : io::Split(list, ";|,\n"))
    {
        std::vector<std::string> words = io::Split(part, " +");
        words.erase(std::remove(words.begin(), words.end(), ""), words.end());
        const auto isLink = [](const std::string& word) {
            return io::IsDigits(word) || word.find('-', 1) < word.size() - 1;
        };
        const bool several = std::all_of(words.begin(), words.end(), isLink) &&
                             std::none_of(words.begin(), words.end(), [&](const std::string& word) {
                                 return !io::IsDigits(word) && network.FindNode(word);
                             });
        for (const std::string& link : several ? words : std::vector{part})
        {
            links.push_back(RequireLink(network, link));
        }
    }
}

/// One risk, gathered from the rows that have its name.
struct RiskRows
{
    Risk risk;
    size_t line = 0;
    std::optional<double> p{};

    /// Sets @p field from @p column, which may be blank but must not differ between the rows.
    void Take(const io::TextTable& table,
              const io::Row& row,
              const char* column,
              std::optional<double>& field) const
    {
        const auto value = table.Value(row, column);
        if (value && field && value != field)
        {
            throw Error("the risk " + io::Quoted(risk.name) + " has another " + column +
                        " in an earlier row");
        }
        field = value ? value : field;
    }

    void Add(const Network& network, const io::TextTable& table, const io::Row& row)
    {
        Take(table, row, "p", p);
        Take(table, row, "mtbf", risk.reliability.mtbfS);
        Take(table, row, "mttr", risk.reliability.mttrS);
        Take(table, row, "availability", risk.reliability.availability);
        risk.p = p.value_or(0);
        const std::string& links = table.Text(row, "links");
        const bool hasEnds =
            !table.Text(row, "source").empty() || !table.Text(row, "target").empty();
        if (hasEnds && io::IsDigits(links))
        {
            risk.links.push_back(RequireLink(network,
                                             table.Required(row, "source") + "--" +
                                                 table.Required(row, "target") + " #" + links));
            return;
        }
        AddListedLinks(network, links, risk.links);
        if (hasEnds)
        {
            risk.links.push_back(
                RequireLink(network, table.Required(row, "source"), table.Required(row, "target")));
        }
        if (const std::string& name = table.Text(row, "node"); !name.empty())
        {
            const NodeId node = RequireNode(network, name);
            if (risk.node.value_or(node) != node)
            {
                throw Error("the risk " + io::Quoted(risk.name) +
                            " has two nodes, but can have only one");
            }
            risk.node = node;
        }
    }
};

} // namespace

void
ReadRisks(const std::string& path, Network& network, std::vector<std::string>* notes)
{
    io::Source source = io::OpenSource(path);
    const io::TableKind kind = RiskTable();
    const io::TextTable table(source, kind, "");
    std::vector<RiskRows> risks;
    std::map<std::string, size_t> byName;
    table.ForEachRow([&](const io::Row& row) {
        const bool unnamedNode =
            table.Text(row, "name").empty() && !table.Text(row, "node").empty();
        const std::string name =
            unnamedNode ? NodeRiskName(network, RequireNode(network, table.Text(row, "node")))
                        : table.Required(row, "name");
        const auto [entry, added] = byName.emplace(name, risks.size());
        if (added)
        {
            risks.push_back({{name, {}, {}, 0}, row.line});
        }
        risks[entry->second].Add(network, table, row);
    });
    if (risks.empty())
    {
        source.Refuse(0, "the file has no risks");
    }
    for (const char* column : {"mtbf", "mttr"})
    {
        if (table.HasBareNumbers(column))
        {
            source.Refuse(0,
                          std::string("an ") + column +
                              " has no unit; write it as 12h, or name the column " + column + "_h");
        }
    }
    for (const Risk& risk : network.GetRisks())
    {
        if (byName.count(risk.name) != 0)
        {
            source.Refuse(risks[byName[risk.name]].line,
                          "the network already has the risk " + io::Quoted(risk.name));
        }
    }
    Network extended = network; // A faulty file must leave the caller's network as it was.
    for (const RiskRows& rows : risks)
    {
        if (!rows.p && !rows.risk.reliability.HasOwnRate())
        {
            source.Refuse(rows.line,
                          "the risk " + io::Quoted(rows.risk.name) +
                              " has no p, mtbf or availability");
        }
        source.At(rows.line, [&] { extended.AddRisk(rows.risk); });
    }
    extended.Normalise();
    network = std::move(extended);
    source.PassNotes(notes);
}

void
AddNodeFailures(Network& network, double share)
{
    std::set<NodeId> covered;
    double taken = 0;
    for (const Risk& risk : network.GetRisks())
    {
        taken += risk.p;
        if (risk.node)
        {
            covered.insert(*risk.node);
        }
    }
    if (!(share >= 0) || share + taken > 1 + 1e-9)
    {
        throw Error("the share of node failures must not be negative, nor exceed 1 with the other "
                    "risks' p");
    }
    const size_t count = network.GetNodes().size() - covered.size();
    for (NodeId node : network.NodeIds())
    {
        if (share > 0 && covered.count(node) == 0)
        {
            network.AddRisk({NodeRiskName(network, node), {}, node, share / count});
        }
    }
    network.Normalise();
}

} // namespace ns3::magp
