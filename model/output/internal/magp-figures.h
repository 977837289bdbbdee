// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_FIGURES_H
#define MAGP_FIGURES_H

#include "../../support/magp-json.h"

#include "ns3/magp-text.h"

#include <iosfwd>

namespace ns3::magp
{

/// What a figure measures, which decides how text and the report show it.
enum class Unit
{
    NONE, ///< Words, or a number that is shown as it is.
    COUNT,
    PROBABILITY,
    FRACTION, ///< Of a demand's rate.
    AVAILABILITY,
    SECONDS,
    MILLISECONDS, ///< It is given in seconds, like every other time.
    BPS,
    COST ///< Link cost times bit/s.
};

/// Where a figure comes from.
enum class Origin
{
    GIVEN,
    PLANNED, ///< Worked out from the plan.
    MEASURED ///< Counted from packets.
};

/// What a figure is called in files. A file for which it has no name leaves it out.
struct FigureName
{
    /// The column is named after the key, with '_' for each '/'.
    FigureName(const char* inJson); // NOLINT(google-explicit-constructor)

    FigureName(std::string inJson, std::string inCsv)
        : key(std::move(inJson)),
          column(std::move(inCsv))
    {
    }

    std::string key; ///< In JSON, with a '/' after each object that it lies within.
    std::string column;
};

FigureName InJson(std::string key);
FigureName InCsv(std::string column);

/// Any value that JSON can hold. An empty optional becomes null.
struct FigureValue
{
    template <typename Value>
    FigureValue(const Value& value) // NOLINT(google-explicit-constructor)
        : json(value)
    {
    }

    template <typename Value>
    FigureValue(const std::optional<Value>& value) // NOLINT(google-explicit-constructor)
        : json(value ? Json(*value) : Json())
    {
    }

    Json json;
};

/// One value of a result, and all that any output needs to know of it.
struct Figure
{
    FigureName name;
    Unit unit = Unit::NONE;
    Origin origin = Origin::GIVEN;
    Json value;                     ///< Null if there is none.
    bool known = true;              ///< If not, tables have a blank, whatever JSON has.
    bool optional = false;          ///< JSON leaves it out unless it is known.
    const char* title = nullptr;    ///< Makes it a column of the report's table.
    const char* countKey = nullptr; ///< The report shows it only where this figure is above 0.

    Figure& KnownIf(bool condition);
    Figure& Optional();
    Figure& Titled(const char* text, const char* shownByCount = nullptr);
};

/**
 * The figures of one row of a table, in the order of its CSV columns. Each is described once, by
 * adding it here, and JSON, CSV, text and the report are written from that.
 */
class Figures
{
  public:
    /// Adds what was asked for, or a name or setting that says what the row is about.
    Figure& Given(FigureName name, FigureValue value, Unit unit = Unit::NONE);

    Figure& Planned(FigureName name, FigureValue value, Unit unit);
    Figure& Measured(FigureName name, FigureValue value, Unit unit);

    /// Adds the figures of @p part to JSON alone, with @p prefix before their keys. With a
    /// prefix they are no columns of the report.
    void AddKeys(const std::string& prefix, const Figures& part);

    /// Adds some @p columns of @p part to CSV alone, with @p prefix before their names.
    void AddColumns(const std::string& prefix,
                    const Figures& part,
                    const std::vector<std::string>& columns);

    /// @return the last figure with this column or key, which must exist
    const Figure& operator[](const std::string& name) const;

    /// @return that figure with its unit, or "-" if it is not known
    std::string Text(const std::string& name) const;

    /// @return that figure as a bare number, or "-"
    std::string Text(const std::string& name, int decimals) const;

    Json ToJson() const;
    CsvCells ToCsv() const;

    const std::vector<Figure>& GetAll() const
    {
        return m_figures;
    }

  private:
    Figure& Append(Figure figure);

    std::vector<Figure> m_figures;
};

/// @return @p seconds in milliseconds, rounded to a nanosecond
double Milliseconds(double seconds);

/// The cells of one row of text, each after its heading as TextTable takes it.
using TextCells = std::vector<std::pair<std::string, std::string>>;

/// What a table that is cut short says of the rest.
constexpr const char* HINT_AT_MORE_ROWS = " (a larger maxRows shows every row)";

/// Prints the first @p maxRows of @p count rows, and how many are left out, with @p hint.
void PrintRows(std::ostream& out,
               size_t count,
               size_t maxRows,
               const std::string& hint,
               const std::function<TextCells(size_t row)>& cellsOf);

} // namespace ns3::magp

#endif // MAGP_FIGURES_H
