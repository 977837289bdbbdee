// SPDX-License-Identifier: GPL-2.0-only

#include "magp-matrix.h"

#include "../../support/magp-strings.h"
#include "magp-decimals.h"
#include "magp-matrix-lines.h"

#include "ns3/magp-limits.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace ns3::magp::io
{
namespace
{
/// @return @p label, but for a whole number that a spreadsheet has written as 1.0 or 1E+00
std::string
PlainLabel(const std::string& label)
{
    const double value = ToNumber(label).value_or(-1);
    const bool whole = value >= 0 && value < 1e9 && value == std::floor(value);
    return whole && !IsDigits(label) ? std::to_string(std::lround(value)) : label;
}

bool
CountsUp(const std::vector<std::string>& labels)
{
    const size_t first = !labels.empty() && labels[0] == "1" ? 1 : 0;
    size_t next = first;
    return std::all_of(labels.begin(), labels.end(), [&](const std::string& label) {
        return label == std::to_string(next++);
    });
}

/// Works out how the rows of numbers make one matrix, or a series of them.
class Layout
{
  public:
    /// @p header is the line above @p rows, if that has words.
    Layout(std::vector<Line> rows, const Line* header, const MatrixKind& kind)
        : m_rows(std::move(rows)),
          m_kind(kind),
          m_decimals(m_rows.front().separator)
    {
        FindLabels(header);
        FindShape();
        // Only now is it known how many labels a series or a triangle needs.
        if (header != nullptr && m_lead == 0 && m_labels.size() != size)
        {
            m_labels = LabelsIn(*header, size);
            const bool named =
                !m_kind.isName || std::any_of(m_labels.begin(), m_labels.end(), m_kind.isName);
            m_labels.resize(named ? m_labels.size() : 0);
            usesHeader = !m_labels.empty();
        }
        if (usesHeader && header->filled > size)
        {
            m_corner = header->Cells(1).front();
        }
        for (const Line& row : m_rows)
        {
            if (size > 0 &&
                row.text.find_first_of(row.separator == ',' ? "." : ".,") != std::string::npos)
            {
                row.ForEachCell([&](size_t i, std::string_view cell) {
                    m_decimals.See(i < m_lead ? "" : cell);
                });
            }
        }
    }

    /// @return matrix @p index of the series
    Matrix Read(size_t index) const
    {
        CheckLimit(size * size, MAX_INPUT_ITEMS, "cell");
        if (!m_labels.empty() && m_labels.size() != size)
        {
            throw Error(
                "this triangle has no diagonal, so one node has no label; add the diagonal, as 0");
        }
        Matrix matrix{size,
                      m_labels,
                      std::vector<double>(size * size),
                      m_rows[index * m_rowsEach].number,
                      m_corner};
        for (size_t row = 0; row < m_rowsEach; ++row)
        {
            std::pair<size_t, size_t> at{row + (m_shape == LOWER ? m_gap : 0),
                                         m_shape == UPPER        ? row + m_gap
                                         : m_shape == FLAT_UPPER ? 1
                                                                 : 0};
            m_rows[index * m_rowsEach + row].ForEachCell([&](size_t i, std::string_view cell) {
                at.second += m_shape == FLAT_NO_DIAGONAL && at.first == at.second ? 1 : 0;
                if (i < m_lead || at.first >= size || at.second >= size)
                {
                    return;
                }
                matrix.cells[at.first * size + at.second++] =
                    (cell.find_first_of(".,") == std::string::npos
                         ? ValueOf(cell)
                         : ToNumber(m_decimals.Plain(cell, false)))
                        .value_or(0);
                if (m_shape >= FLAT && at.second == size)
                {
                    at = {at.first + 1, m_shape == FLAT_UPPER ? at.first + 2 : 0};
                }
            });
        }
        return matrix;
    }

    size_t size = 0; ///< 0 if the rows are no matrix.
    size_t count = 1;
    bool usesHeader = false;
    bool labelledTwice = false;
    std::string note;

  private:
    enum Shape
    {
        SQUARE,
        UPPER,
        LOWER,
        FLAT,
        FLAT_NO_DIAGONAL,
        FLAT_UPPER
    };

    std::vector<std::string> FirstCells(size_t from) const
    {
        std::vector<std::string> cells;
        for (size_t i = from; i < m_rows.size(); ++i)
        {
            cells.push_back(PlainLabel(m_rows[i].Cells(1).front()));
        }
        return cells;
    }

    /// @return the last @p labels cells of @p line, if it has no more but a corner, and none names
    /// a table's column
    std::vector<std::string> LabelsIn(const Line& line, size_t labels) const
    {
        std::vector<std::string> cells = line.filled == labels || line.filled == labels + 1
                                             ? line.Cells(line.filled)
                                             : std::vector<std::string>();
        cells.erase(cells.begin(), cells.begin() + (cells.size() > labels ? 1 : 0));
        std::transform(cells.begin(), cells.end(), cells.begin(), PlainLabel);
        const ColumnMatcher matcher(m_kind.table, "");
        const auto isHeading = [&](const std::string& cell) {
            return cell.size() > 2 && !IsDigit(cell.back()) && matcher.Match(cell);
        };
        return std::any_of(cells.begin(), cells.end(), isHeading) ? std::vector<std::string>()
                                                                  : cells;
    }

    /// A symmetric matrix has its first row in its first column too, so that proves nothing if the
    /// corner can be a part of the diagonal.
    bool AreNames(const std::vector<std::string>& top) const
    {
        const Line& first = m_rows.front();
        const auto second = m_rows[1].Cells(2);
        const bool blankDiagonal = second.size() < 2 || !ToNumber(second[1]);
        const auto isLink = [](const std::string& cell) { return ToNumber(cell) > 0.0; };
        return top == FirstCells(1) && std::set(top.begin(), top.end()).size() == top.size() &&
               (first.labelled || (first.numbers < first.filled && !blankDiagonal &&
                                   std::all_of(top.begin() + 1, top.end(), isLink)));
    }

    void FindLabels(const Line* header)
    {
        if (header != nullptr)
        {
            m_labels = LabelsIn(*header, m_rows.size());
            usesHeader = !m_labels.empty();
        }
        // A row of numbers is a header if they count up, or are those of the first column too.
        const Line& first = m_rows.front();
        if (const auto top = m_labels.empty() && m_rows.size() > (first.labelled ? 2 : 3)
                                 ? LabelsIn(first, m_rows.size() - 1)
                                 : std::vector<std::string>();
            !top.empty() &&
            ((CountsUp(top) && (first.filled == top.size() || first.numbers < first.filled ||
                                top == FirstCells(1))) ||
             AreNames(top)))
        {
            m_labels = top;
            m_corner = first.labelled ? first.Cells(1).front() : "";
            note = "the numbers on line " + std::to_string(first.number) +
                   " were read as the names of the nodes";
            m_rows.erase(m_rows.begin());
        }
        const std::vector<std::string> side = FirstCells(0);
        const bool words = std::all_of(m_rows.begin(), m_rows.end(), std::mem_fn(&Line::labelled));
        const bool wider =
            m_rows.front().filled == m_rows.size() + 1 || m_rows.back().filled == m_rows.size() + 1;
        labelledTwice = side == m_labels && (words || wider);
        m_lead = labelledTwice || words || (wider && CountsUp(side)) ? 1 : 0;
        m_fits = m_lead == 1
                     ? m_labels.empty() || labelledTwice
                     : std::none_of(m_rows.begin(), m_rows.end(), std::mem_fn(&Line::labelled));
        m_labels = m_lead == 1 ? side : m_labels;
    }

    /// @return whether each row has as many numbers as @p widthOf says, or blanks in their place
    bool HasWidths(const std::function<size_t(size_t row)>& widthOf) const
    {
        size_t row = 0;
        return m_fits && std::all_of(m_rows.begin(), m_rows.end(), [&](const Line& line) {
                   const size_t width = widthOf(row++) + m_lead;
                   return line.filled <= width && width <= line.cells;
               });
    }

    bool Take(Shape shape, size_t nodes, size_t rowsEach)
    {
        m_shape = shape;
        size = nodes;
        m_rowsEach = rowsEach;
        count = m_rows.size() / rowsEach;
        return true;
    }

    bool FindTriangle()
    {
        const size_t rows = m_rows.size();
        const bool upper = HasWidths([&](size_t row) { return rows - row; });
        if (rows < 3 || !(upper || HasWidths([](size_t row) { return row + 1; })))
        {
            return false;
        }
        // Without a diagonal, there is one more node than there are rows.
        const auto onDiagonal = [&](const Line& line) {
            return ValueOf(line.Cells(upper ? m_lead + 1 : line.filled).back()) == 0;
        };
        m_gap = labelledTwice || rows == m_kind.nodes ||
                        (rows + 1 != m_kind.nodes &&
                         std::all_of(m_rows.begin(), m_rows.end(), onDiagonal))
                    ? 0
                    : 1;
        return Take(upper ? UPPER : LOWER, rows + m_gap, rows);
    }

    /// A square whose lower half is blank has lost its last row, which was all blank.
    bool FindBlankTriangle()
    {
        const size_t rows = m_rows.size();
        size_t row = 0;
        const auto startsBlank = [&](const Line& line) {
            const auto cells = line.Cells(++row);
            return std::all_of(cells.begin(), cells.end(), std::mem_fn(&std::string::empty));
        };
        return rows > 1 && HasWidths([&](size_t) { return rows + 1; }) &&
               std::all_of(m_rows.begin(), m_rows.end(), startsBlank) &&
               Take(SQUARE, rows + 1, rows);
    }

    bool FindFlat()
    {
        const size_t width = m_rows.front().filled - m_lead;
        const size_t nodes = m_kind.nodes > 0     ? m_kind.nodes
                             : m_rows.size() == 1 ? std::lround(std::sqrt(width))
                                                  : 0;
        const auto has = [&](size_t cells) {
            return nodes >= 3 && HasWidths([&](size_t) { return cells; });
        };
        m_labels.clear(); // Those of the rows are times.
        usesHeader = false;
        m_lead = m_kind.nodes > 0 && width == nodes * nodes + 1 ? 1 : m_lead;
        return (has(nodes * nodes) && Take(FLAT, nodes, 1)) ||
               (m_kind.nodes > 0 &&
                ((has(nodes * (nodes - 1)) && Take(FLAT_NO_DIAGONAL, nodes, 1)) ||
                 (has(nodes * (nodes - 1) / 2) && Take(FLAT_UPPER, nodes, 1))));
    }

    bool FindShape()
    {
        const size_t rows = m_rows.size();
        const size_t nodes = m_kind.nodes;
        const bool series = nodes > 0 && m_labels.empty() && rows != nodes;
        return (series && rows % nodes == 0 && HasWidths([&](size_t) { return nodes; }) &&
                Take(SQUARE, nodes, nodes)) ||
               (series && FindFlat()) ||
               (rows > 1 && HasWidths([&](size_t) { return rows; }) && Take(SQUARE, rows, rows)) ||
               FindTriangle() || FindBlankTriangle() || FindFlat();
    }

    std::vector<Line> m_rows;
    const MatrixKind& m_kind;
    Decimals m_decimals;
    std::vector<std::string> m_labels;
    std::string m_corner;
    Shape m_shape = SQUARE;
    size_t m_lead = 0; ///< The cells before a row's numbers.
    size_t m_gap = 0;  ///< 1 if a triangle leaves out the diagonal.
    size_t m_rowsEach = 1;
    bool m_fits = false;
};

/// A small table of numbers can be square too.
bool
IsPlausible(const Matrix& matrix, const std::vector<Line>& rows, const MatrixKind& kind)
{
    bool hollow = true;
    for (size_t i = 0; i < matrix.size; ++i)
    {
        hollow = hollow && matrix.At(i, i) <= 0;
    }
    if (kind.nodes > 0)
    {
        const auto startsWithEnds = [&](const Line& row) {
            const auto cells = row.Cells(2);
            return cells.size() == 2 && kind.isName(cells[0]) && kind.isName(cells[1]);
        };
        return (hollow && matrix.size > 2 && (rows.size() > 2 || rows[0].cells >= 9)) ||
               !std::all_of(rows.begin(), rows.end(), startsWithEnds);
    }
    const bool binary = std::all_of(matrix.cells.begin(), matrix.cells.end(), [](double cell) {
        return cell == 0 || cell == 1;
    });
    return matrix.size > 3 ? hollow || binary || matrix.IsSymmetric()
                           : hollow && (matrix.IsSymmetric() || matrix.IsTriangular());
}

Matrix
Pick(const Layout& layout, const std::string& pick)
{
    if (pick != "peak" && pick != "busiest")
    {
        const size_t number = pick.empty() && layout.count == 1    ? 1
                              : IsDigits(pick) && pick.size() < 10 ? std::stoul(pick)
                                                                   : 0;
        if (number == 0 || number > layout.count)
        {
            throw Error("the file holds " + std::to_string(layout.count) +
                        (layout.count == 1 ? " matrix" : " matrices") +
                        "; choose with DemandFileOptions::matrix=peak for each pair's highest, "
                        "=busiest, or a number from 1");
        }
        return layout.Read(number - 1);
    }
    Matrix most = layout.Read(0);
    const auto total = [](const Matrix& matrix) {
        double sum = std::accumulate(matrix.cells.begin(), matrix.cells.end(), 0.0);
        for (size_t i = 0; i < matrix.size; ++i)
        {
            sum -= matrix.At(i, i);
        }
        return sum;
    };
    for (size_t index = 1; index < layout.count; ++index)
    {
        Matrix next = layout.Read(index);
        for (size_t i = 0; pick == "peak" && i < next.cells.size(); ++i)
        {
            next.cells[i] = std::max(next.cells[i], most.cells[i]);
        }
        if (pick == "peak" || total(next) > total(most))
        {
            most = std::move(next);
        }
    }
    return most;
}
} // namespace

std::optional<double>
Matrix::UnitOf(Quantity quantity) const
{
    std::optional<double> unit;
    for (const std::string& word : Split(corner, " _()[]"))
    {
        unit = unit || word.size() < 2 ? unit : UnitScale(quantity, word);
    }
    return unit;
}

bool
Matrix::IsSymmetric() const
{
    for (size_t i = 0; i < cells.size(); ++i)
    {
        if (cells[i] != At(i % size, i / size))
        {
            return false;
        }
    }
    return true;
}

bool
Matrix::IsTriangular() const
{
    bool above = false;
    bool below = false;
    for (size_t i = 0; i < cells.size(); ++i)
    {
        above = above || (cells[i] > 0 && i / size < i % size);
        below = below || (cells[i] > 0 && i / size > i % size);
    }
    return !above || !below;
}

std::optional<Matrix>
ReadMatrix(Source& source, const MatrixKind& kind)
{
    const std::vector<Line> lines = SplitLines(source.text);
    std::vector<Line> rows;
    std::copy_if(lines.begin(), lines.end(), std::back_inserter(rows), std::mem_fn(&Line::data));
    const bool fewWide =
        !rows.empty() && std::max(rows.front().cells, rows[rows.size() / 2].cells) * 3 >=
                             std::min(rows.size(), kind.nodes > 0 ? kind.nodes : SIZE_MAX);
    if (!fewWide)
    {
        return std::nullopt;
    }
    const auto counts = rows.front().Cells(3);
    const bool mayCount =
        rows.size() > 1 && counts.size() <= 2 && IsDigits(counts[0]) && counts.back() == counts[0];
    for (size_t first = mayCount ? 1 : 0; first < 2; --first)
    {
        const std::vector<Line> body(rows.begin() + first, rows.end());
        const auto top =
            std::find_if(lines.begin(),
                         lines.end(),
                         [&](const Line& line) { return line.number == body[0].number; }) -
            (first == 1 && body[0].number == rows[0].number + 1 ? 1 : 0);
        const Line* header = top != lines.begin() && !top[-1].data ? &top[-1] : nullptr;
        const Layout layout(body, header, kind);
        std::optional<Matrix> matrix;
        if (layout.size < 2 || (first == 1 && counts[0] != std::to_string(layout.size)))
        {
            continue;
        }
        source.At(body[0].number, [&] { matrix = layout.Read(0); });
        const auto namesNodes = [&](const Line& line) {
            const auto cells = kind.isName ? line.Cells(line.filled) : std::vector<std::string>();
            return std::count_if(cells.begin(), cells.end(), kind.isName) > 2;
        };
        std::vector<size_t> remarks;
        for (const Line& line : lines)
        {
            if (!line.data && !(layout.usesHeader && &line == header))
            {
                remarks.push_back(line.number);
                matrix =
                    line.numbers >= 2 || namesNodes(line) ||
                            (&line == header && line.filled == body[0].filled && layout.size < 5)
                        ? std::nullopt
                        : std::move(matrix);
            }
        }
        if (matrix && (layout.labelledTwice || (first == 1 && layout.size > 5) ||
                       ((first == 1 || layout.size > 2 || !matrix->labels.empty()) &&
                        IsPlausible(*matrix, body, kind))))
        {
            source.At(0, [&] {
                matrix = layout.count == 1 && kind.pick.empty() ? std::move(matrix)
                                                                : Pick(layout, kind.pick);
            });
            source.NoteLeftOut(remarks);
            source.notes.insert(source.notes.end(), layout.note.empty() ? 0 : 1, layout.note);
            return matrix;
        }
    }
    return std::nullopt;
}

} // namespace ns3::magp::io
