// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_MATRIX_H
#define MAGP_MATRIX_H

#include "magp-columns.h"
#include "magp-source.h"

#include <functional>

namespace ns3::magp::io
{

/// A square of numbers, however the file lays it out. A cell that is blank or infinite is 0.
struct Matrix
{
    size_t size = 0;
    std::vector<std::string> labels; ///< Empty if the file has none.
    std::vector<double> cells;       ///< By rows.
    size_t line = 0;
    std::string corner{}; ///< The cell above the rows' labels.

    /// @return the size of a unit of @p quantity that the corner names
    std::optional<double> UnitOf(Quantity quantity) const;

    double At(size_t row, size_t column) const
    {
        return cells[row * size + column];
    }

    bool IsSymmetric() const;

    /// @return whether one side of the diagonal is all 0
    bool IsTriangular() const;
};

/// What is known of a matrix before it is read.
struct MatrixKind
{
    const Columns& table; ///< The columns of the table that the file may be instead.
    size_t nodes = 0; ///< For traffic, those of the network. Only then can a file hold a series.
    std::function<bool(const std::string&)> isName{};
    std::string pick{}; ///< As DemandFileOptions::matrix.
};

/// @return nothing unless the file is a matrix: square, triangular or on one line, with or without
/// labels or a count
std::optional<Matrix> ReadMatrix(Source& source, const MatrixKind& kind);

} // namespace ns3::magp::io

#endif // MAGP_MATRIX_H
