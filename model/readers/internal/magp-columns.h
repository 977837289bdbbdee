// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_COLUMNS_H
#define MAGP_COLUMNS_H

#include "../../support/magp-units.h"
#include "magp-source.h"

#include <map>
#include <vector>

namespace ns3::magp::io
{

/// A column that a table may have. Names are separated by spaces, and written as Simplified().
struct Column
{
    std::string_view name;
    Quantity quantity;
    std::string_view synonyms;
    std::string_view guesses; ///< Names that usually, but not always, mean this column.
};

using Columns = std::vector<Column>;

constexpr Column SOURCE_COLUMN{
    "source",
    Quantity::TEXT,
    "src from origin orig ingress tail node1 nodea nodei nodeu n1 site1 sitea city1 citya end1 "
    "enda aend endpoint1 endpointa router1 routera vertex1 v1 startnode",
    "start s a u i"};
constexpr Column TARGET_COLUMN{"target",
                               Quantity::TEXT,
                               "dst dest destination tgt trg to sink egress head node2 nodeb nodej "
                               "nodev nodez n2 site2 siteb sitez city2 cityb end2 endb endz bend "
                               "zend endpoint2 endpointb router2 routerb vertex2 v2 endnode",
                               "end t d b v j z"};

/// What a heading stands for.
struct ColumnMatch
{
    enum Rank
    {
        GUESS,
        SYNONYM,
        OWN_NAME,
        TOLD ///< By the user.
    };

    const Column* column = nullptr;
    Rank rank = GUESS;
    /// The size of the unit that the heading names, if it names one; NaN if that is not known.
    std::optional<double> scale;
};

/// Tells what headings stand for, whatever their case, punctuation and unit: "Link Length (km)".
class ColumnMatcher
{
  public:
    /// @param told the user's options.columns: names in order, or HEADING=NAME pairs
    ColumnMatcher(const Columns& columns, const std::string& told);

    std::optional<ColumnMatch> Match(std::string_view heading) const;

    /// Refuses @p source if no heading that Match() saw was one of the user's, or if it has no use
    /// for names in order.
    void CheckAllMet(const Source& source, bool takesOrder) const;

    /// @return what the user renamed @p heading to, if anything
    std::optional<std::string> Renamed(std::string_view heading) const;

    /// @return the names that the user gave in order, if any
    const std::vector<std::string>& InOrder() const
    {
        return m_inOrder;
    }

  private:
    std::optional<ColumnMatch> MatchKnown(std::string_view heading) const;
    void CheckTold(const std::string& name) const;

    const Columns& m_columns;
    std::vector<std::string> m_inOrder;
    std::map<std::string, std::string> m_renamed;
    mutable std::map<std::string, std::string> m_unmet; ///< Their headings as given, by key.
};

/// @return whether @p name is how options.columns says to leave a column out
bool IsSkipName(std::string_view name);

} // namespace ns3::magp::io

#endif // MAGP_COLUMNS_H
