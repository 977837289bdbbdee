// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-attributes.h"
#include "magp-formats.h"
#include "magp-matrix.h"

#include "ns3/magp-limits.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp::io
{
namespace
{
/// Some write a large round number, such as 9999, where there is no link.
void
ClearStandIns(Matrix& matrix, bool told, Source& source)
{
    const double most = *std::max_element(matrix.cells.begin(), matrix.cells.end());
    double next = 0;
    for (const double cell : matrix.cells)
    {
        next = cell < most ? std::max(next, cell) : next;
    }
    const std::string digits = most >= 99 && most < 1e15 ? std::to_string(std::llround(most)) : "";
    const bool marker = digits.find_first_not_of('9') == std::string::npos ||
                        IsOneOf(digits, "32767 65535 2147483647");
    const bool round =
        !digits.empty() && (marker || (digits[0] == '1' && most > 10 * next &&
                                       digits.find_first_not_of('0', 1) == std::string::npos));
    const auto zeros =
        static_cast<size_t>(std::count(matrix.cells.begin(), matrix.cells.end(), 0.0));
    if (round && next > 0 && most >= 2 * next && zeros <= matrix.size)
    {
        std::replace(matrix.cells.begin(), matrix.cells.end(), most, told ? most : 0.0);
        source.notes.push_back(
            digits + (told ? " was read as a link; write 0 where there is none"
                           : " was read as no link; options.columns=length_km keeps such links"));
    }
}
} // namespace

std::optional<Draft>
ReadAdjacencyMatrix(Source& source, const ReadOptions& options)
{
    // One name says what the numbers are. Any more describe a table.
    auto matrix = options.columns.find_first_of(",;=") == std::string::npos
                      ? ReadMatrix(source, {LinkColumns()})
                      : std::nullopt;
    if (!matrix)
    {
        return std::nullopt;
    }
    std::string name = options.columns;
    std::optional<double> unit;
    for (const auto& [quantity, column] : {std::pair{Quantity::LENGTH, "length"},
                                           {Quantity::RATE, "capacity"},
                                           {Quantity::DURATION, "delay"}})
    {
        if (const auto named = matrix->UnitOf(quantity); named && (name.empty() || name == column))
        {
            name = column;
            unit = named;
        }
    }
    const bool told = !name.empty();
    ClearStandIns(*matrix, told, source);
    const bool binary = std::all_of(matrix->cells.begin(), matrix->cells.end(), [](double cell) {
        return cell <= 0 || cell == 1;
    });
    name = told ? name : "length_km";
    auto meaning = ColumnMatcher(LinkColumns(), name).Match(name);
    if (meaning && unit)
    {
        meaning->scale = unit;
    }
    if (meaning && (meaning->column->quantity == Quantity::TEXT ||
                    (meaning->column->quantity == Quantity::DURATION && !meaning->scale)))
    {
        source.Refuse(0,
                      "the file is a matrix, so options.columns says what its numbers are, such as "
                      "cost or delay_ms");
    }
    const bool bareRates =
        meaning && meaning->column->quantity == Quantity::RATE && !meaning->scale;

    Draft draft;
    draft.format = "adjacency matrix";
    const bool symmetric = matrix->IsSymmetric();
    draft.directed = !symmetric && !matrix->IsTriangular();
    const size_t entries = std::count_if(matrix->cells.begin(),
                                         matrix->cells.end(),
                                         [](double cell) { return cell > 0; });
    source.At(matrix->line, [&] {
        CheckLimit(symmetric || draft.directed == true ? entries / 2 : entries, MAX_LINKS, "link");
        for (size_t i = 0; i < matrix->size; ++i)
        {
            draft.Add(DraftNode{matrix->labels.empty() ? std::to_string(i) : matrix->labels[i],
                                "",
                                {},
                                matrix->line});
        }
        for (size_t i = 0; i < matrix->cells.size(); ++i)
        {
            if (matrix->cells[i] <= 0 || (symmetric && i / matrix->size > i % matrix->size))
            {
                continue;
            }
            DraftLink link{draft.nodes[i / matrix->size].id, draft.nodes[i % matrix->size].id};
            if (meaning && (told || !binary))
            {
                SetLinkValue(link, meaning->column->name, "", [&] {
                    return matrix->cells[i] *
                           meaning->scale.value_or(bareRates ? source.rateUnitBps.value_or(1) : 1);
                });
            }
            draft.Add(std::move(link));
        }
    });
    if (bareRates)
    {
        source.NoteBareRate("capacity");
    }
    if (!binary && !told)
    {
        source.notes.emplace_back(
            "the numbers of the matrix were read as lengths in km; options.columns=cost, =delay_ms "
            "or =capacity_mbps says otherwise");
    }
    if (matrix->size > 4 && entries >= matrix->size * (matrix->size - 1))
    {
        source.notes.emplace_back("every pair of nodes has a link; a matrix of distances between "
                                  "all pairs, or of traffic, is no network");
    }
    return draft;
}

} // namespace ns3::magp::io
