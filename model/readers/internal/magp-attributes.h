// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ATTRIBUTES_H
#define MAGP_ATTRIBUTES_H

#include "magp-columns.h"
#include "magp-draft.h"

#include <set>

namespace ns3::magp::io
{

/// The columns of an edge list, which are also the attributes of a link in the graph formats.
const Columns& LinkColumns();

constexpr Column MTBF_COLUMN{"mtbf",
                             Quantity::DURATION,
                             "mttf meantimebetweenfailures meantimetofailure",
                             ""};
constexpr Column MTTR_COLUMN{"mttr",
                             Quantity::DURATION,
                             "repairtime timetorepair meantimetorepair",
                             ""};
constexpr Column AVAILABILITY_COLUMN{"availability", Quantity::FRACTION, "avail", ""};

/// @return the part of @p own that @p column holds, or null if that is none of the three above
std::optional<double>* ReliabilityField(Reliability& own, std::string_view column);

/// @return the note for a delay with no unit, which could be in anything from nanoseconds to
/// seconds
std::string BareDelayNote(const std::string& heading);
/// @return whether @p text has no digit, like a delay that is only "low"
bool IsWord(std::string_view text);

/// @return the refusal of an mtbf or mttr with no unit, as some write hours and some seconds
std::string BareTimeFault(std::string_view column);

/// Reads the value of one of LinkColumns() into @p link. @p parse gives its number.
template <typename Parse>
void
SetLinkValue(DraftLink& link, std::string_view column, std::string_view text, const Parse& parse)
{
    if (column == "capacity")
    {
        link.capacityBps = IsEndless(text) ? UNLIMITED : parse();
        return;
    }
    if (auto* field = ReliabilityField(link.reliability, column))
    {
        *field = parse();
        return;
    }
    (column == "length_km" ? link.lengthKm
     : column == "cost"    ? link.cost
     : column == "delay"   ? link.delayS
                           : link.p) = parse();
}

/// @return the note for a heading, such as "weight", that was only probably a link's cost
std::string GuessedCostNote(const std::string& heading);

/// The named values of one node or link, as text and in the order of the file.
using Attributes = std::vector<std::pair<std::string, std::string>>;

/// Fills a draft from GML, GraphML or JSON, where nodes and links carry free-form attributes.
class AttributeReader
{
  public:
    AttributeReader(Draft& draft, const ReadOptions& options);

    void AddNode(std::string id, const Attributes& attributes, size_t line);
    void AddLink(DraftLink link, const Attributes& attributes);
    /// @return the key among @p attributes that stands for the link's "source" or "target", if any
    /// does
    std::optional<std::string> KeyOfEnd(const Attributes& attributes, std::string_view end);

    /// Settles which coordinates the nodes keep, and notes what attributes were taken for.
    void Finish(Source& source);

  private:
    const std::optional<ColumnMatch>& Match(const std::string& key);

    Draft& m_draft;
    ColumnMatcher m_matcher;
    std::map<std::string, std::optional<ColumnMatch>> m_matches;
    std::set<std::string> m_used;
    std::vector<Draft::Coordinates> m_kinds; ///< Of each node's position.
    size_t m_count = 0;                      ///< Of all attributes so far.
    bool m_bareCapacity = false;
    double m_rateUnitBps;
    std::set<std::string> m_bareDelays;
};

} // namespace ns3::magp::io

#endif // MAGP_ATTRIBUTES_H
