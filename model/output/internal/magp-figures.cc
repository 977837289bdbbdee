// SPDX-License-Identifier: GPL-2.0-only

#include "magp-figures.h"

#include "../../support/magp-strings.h"

#include "ns3/magp-failure-rates.h"
#include "ns3/magp-text-table.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace ns3::magp
{

FigureName::FigureName(const char* inJson)
    : FigureName(inJson, inJson)
{
    std::replace(column.begin(), column.end(), '/', '_');
}

FigureName
InJson(std::string key)
{
    return {std::move(key), ""};
}

FigureName
InCsv(std::string column)
{
    return {"", std::move(column)};
}

double
Milliseconds(double seconds)
{
    return std::round(seconds * 1e9) / 1e6;
}

Figure&
Figure::KnownIf(bool condition)
{
    known = known && condition;
    return *this;
}

Figure&
Figure::Optional()
{
    optional = true;
    return *this;
}

Figure&
Figure::Titled(const char* text, const char* shownByCount)
{
    title = text;
    countKey = shownByCount;
    return *this;
}

Figure&
Figures::Given(FigureName name, FigureValue value, Unit unit)
{
    return Append({std::move(name), unit, Origin::GIVEN, std::move(value.json)});
}

Figure&
Figures::Planned(FigureName name, FigureValue value, Unit unit)
{
    return Append({std::move(name), unit, Origin::PLANNED, std::move(value.json)});
}

Figure&
Figures::Measured(FigureName name, FigureValue value, Unit unit)
{
    return Append({std::move(name), unit, Origin::MEASURED, std::move(value.json)});
}

Figure&
Figures::Append(Figure figure)
{
    if (figure.value.is_number_float())
    {
        // Adding 0 takes the sign off a zero.
        const auto number = figure.value.get<double>();
        figure.value =
            OrNull(figure.unit == Unit::MILLISECONDS ? Milliseconds(number) + 0.0 : number);
    }
    figure.known = !figure.value.is_null();
    return m_figures.emplace_back(std::move(figure));
}

void
Figures::AddKeys(const std::string& prefix, const Figures& part)
{
    for (const Figure& figure : part.m_figures)
    {
        if (!figure.name.key.empty())
        {
            Figure& added = m_figures.emplace_back(figure);
            added.name = InJson(prefix + figure.name.key);
            added.title = prefix.empty() ? added.title : nullptr;
        }
    }
}

void
Figures::AddColumns(const std::string& prefix,
                    const Figures& part,
                    const std::vector<std::string>& columns)
{
    for (const std::string& column : columns)
    {
        m_figures.emplace_back(part[column]).Titled(nullptr).name = InCsv(prefix + column);
    }
}

const Figure&
Figures::operator[](const std::string& name) const
{
    const auto found = std::find_if(m_figures.rbegin(), m_figures.rend(), [&](const Figure& one) {
        return one.name.column == name || one.name.key == name;
    });
    return found != m_figures.rend() ? *found
                                     : throw std::logic_error("no figure is named " + name);
}

std::string
Figures::Text(const std::string& name) const
{
    const Figure& figure = (*this)[name];
    if (!figure.known || !figure.value.is_number())
    {
        return figure.known ? figure.value.get<std::string>() : "-";
    }
    const auto value = figure.value.get<double>();
    switch (figure.unit)
    {
    case Unit::COUNT:
        return io::Grouped(std::llround(value));
    case Unit::PROBABILITY:
        return FixedPoint(value, 4);
    case Unit::FRACTION:
        return FixedPoint(value, 2);
    case Unit::AVAILABILITY:
        return FormatAvailability(1 - value);
    case Unit::SECONDS:
        return value == 0 ? "0" : FormatDuration(value);
    case Unit::MILLISECONDS:
        return FixedPoint(value, 1) + " ms";
    case Unit::BPS:
    case Unit::COST:
        return FixedPoint(value / 1e6, value < 1e7 ? 3 : 1); // The heading says Mbps.
    case Unit::NONE:
        break;
    }
    return io::FourDecimals(value);
}

std::string
Figures::Text(const std::string& name, int decimals) const
{
    const Figure& figure = (*this)[name];
    return figure.known ? FixedPoint(figure.value.get<double>(), decimals) : "-";
}

Json
Figures::ToJson() const
{
    // An ordered object copies all its members whenever it grows.
    constexpr size_t MOST_MEMBERS = 32;
    Json json = Json::object();
    json.get_ref<Json::object_t&>().reserve(std::min(m_figures.size(), MOST_MEMBERS));
    for (const Figure& figure : m_figures)
    {
        const std::string& key = figure.name.key;
        if (key.empty() || (figure.optional && !figure.known))
        {
            continue;
        }
        Json* place = &json;
        for (size_t start = 0, end = 0; end != std::string::npos; start = end + 1)
        {
            end = key.find('/', start);
            place = &(*place)[key.substr(start, end - start)];
        }
        *place = figure.value;
    }
    return json;
}

CsvCells
Figures::ToCsv() const
{
    CsvCells cells;
    for (const Figure& figure : m_figures)
    {
        if (figure.name.column.empty())
        {
            continue;
        }
        std::string& cell = cells.emplace_back(figure.name.column, "").second;
        if (figure.known && figure.value.is_number())
        {
            cell = FormatNumber(figure.value.get<double>());
        }
        else if (figure.known)
        {
            cell = figure.value.is_string() ? CsvField(figure.value.get<std::string>())
                                            : figure.value.dump();
        }
    }
    return cells;
}

void
PrintRows(std::ostream& out,
          size_t count,
          size_t maxRows,
          const std::string& hint,
          const std::function<TextCells(size_t row)>& cellsOf)
{
    std::optional<TextTable> table;
    for (size_t row = 0; row < count; ++row)
    {
        // Rows that are left out are only counted.
        std::vector<std::string> headings;
        std::vector<std::string> cells;
        for (auto& [heading, cell] :
             row < std::max<size_t>(maxRows, 1) ? cellsOf(row) : TextCells())
        {
            headings.push_back(std::move(heading));
            cells.push_back(std::move(cell));
        }
        (table ? *table : table.emplace(headings)).Add(cells);
    }
    if (table)
    {
        table->Print(out, maxRows, hint);
    }
}

} // namespace ns3::magp
