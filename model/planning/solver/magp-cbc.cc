// SPDX-License-Identifier: GPL-2.0-only

#include "magp-linear-program.h"

#include "ns3/magp-error.h"

#ifdef MAGP_HAVE_CBC

#include <algorithm>
#include <cmath>
#include <coin/CbcModel.hpp>
#include <coin/CoinPackedMatrix.hpp>
#include <coin/OsiClpSolverInterface.hpp>

namespace ns3::magp
{
namespace
{

/// The solver's tolerances are absolute, so costs go to it scaled, exactly, to lie around 1.
double
ObjectiveScale(const LinearProgram& program)
{
    double least = UNLIMITED;
    double most = 0;
    for (const LinearProgram::Variable& variable : program.variables)
    {
        least = variable.cost != 0 ? std::min(least, std::abs(variable.cost)) : least;
        most = std::max(most, std::abs(variable.cost));
    }
    if (most == 0)
    {
        return 1;
    }
    const int middle = (std::ilogb(least) + std::ilogb(most)) / 2;
    return std::ldexp(1.0, -std::max({middle, std::ilogb(most) - 30, -1000}));
}

void
LoadProgram(OsiClpSolverInterface& solver, const LinearProgram& program, double scale)
{
    const double far = solver.getInfinity();
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> costs;
    for (const LinearProgram::Variable& variable : program.variables)
    {
        lower.push_back(std::max(variable.lower, -far));
        upper.push_back(std::min(variable.upper, far));
        costs.push_back(variable.cost * scale);
    }
    std::vector<double> factors;
    std::vector<int> columns;
    std::vector<CoinBigIndex> starts{0};
    std::vector<double> rowLower;
    std::vector<double> rowUpper;
    for (const LinearProgram::Row& row : program.rows)
    {
        for (const auto& [variable, factor] : row.terms)
        {
            columns.push_back(variable);
            factors.push_back(factor);
        }
        starts.push_back(columns.size());
        rowLower.push_back(row.sense == LinearProgram::AT_MOST ? -far : row.bound);
        rowUpper.push_back(row.sense == LinearProgram::AT_LEAST ? far : row.bound);
    }
    const CoinPackedMatrix matrix(false,
                                  costs.size(),
                                  program.rows.size(),
                                  factors.size(),
                                  factors.data(),
                                  columns.data(),
                                  starts.data(),
                                  nullptr);
    solver.messageHandler()->setLogLevel(0);
    solver.loadProblem(matrix,
                       lower.data(),
                       upper.data(),
                       costs.data(),
                       rowLower.data(),
                       rowUpper.data());
}

/**
 * With whole costs, CBC 2.10 can wrongly conclude that the spare is whole too, and then skips any
 * plan that saves less than one link. A column with a fractional bound stops that. There are two,
 * tied by a row, as CBC would drop one that stood alone. Both are 0 in every optimum.
 */
void
ForbidCostSteps(OsiClpSolverInterface& solver)
{
    const int row = solver.getNumRows();
    solver.addRow(0, nullptr, nullptr, 0, 0);
    for (const double factor : {1.0, -1.0})
    {
        solver.addCol(1, &row, &factor, 0, 0.3, 1);
    }
}

/// Rounds the integers and solves for the rest again, so that none leans on an integer's noise.
void
Polish(OsiClpSolverInterface& solver, const LinearProgram& program, std::vector<double>& values)
{
    for (size_t i = 0; i < values.size(); ++i)
    {
        if (program.variables[i].integer)
        {
            values[i] = std::round(values[i]);
            solver.setColBounds(i, values[i], values[i]);
        }
    }
    solver.setDblParam(OsiPrimalTolerance, 1e-9);
    solver.resolve();
    if (solver.isProvenOptimal())
    {
        values.assign(solver.getColSolution(), solver.getColSolution() + values.size());
    }
}

/// CBC's stand-alone driver and its heuristics keep global state, so this uses the bare model.
Solution
BranchAndBound(const LinearProgram& program, uint64_t nodeLimit)
{
    const double scale = ObjectiveScale(program);
    OsiClpSolverInterface solver;
    LoadProgram(solver, program, scale);
    for (size_t i = 0; i < program.variables.size(); ++i)
    {
        if (program.variables[i].integer)
        {
            solver.setInteger(i);
        }
    }
    ForbidCostSteps(solver);
    solver.resolve();
    if (!solver.isProvenOptimal())
    {
        return {{}, solver.isProvenPrimalInfeasible()};
    }
    CbcModel model(solver);
    model.setLogLevel(0);
    model.setCutoffIncrement(1e-7);
    model.setIntegerTolerance(1e-8);
    model.setNumberStrong(0);
    model.setNumberBeforeTrust(0);
    if (nodeLimit != 0)
    {
        model.setMaximumNodes(std::min<uint64_t>(nodeLimit, INT32_MAX));
    }
    model.branchAndBound();
    Solution solution;
    solution.proven = model.isProvenOptimal() || model.isProvenInfeasible();
    solution.lowerBound = model.getBestPossibleObjValue() / scale;
    if (const double* best = model.bestSolution())
    {
        solution.values.assign(best, best + program.variables.size());
        Polish(solver, program, solution.values);
    }
    return solution;
}

} // namespace

bool
HaveSolver()
{
    return true;
}

Solution
Solve(const LinearProgram& program, uint64_t nodeLimit)
{
    try
    {
        return BranchAndBound(program, nodeLimit);
    }
    catch (const CoinError& error)
    {
        throw Error("the CBC solver failed: " + error.message());
    }
}

} // namespace ns3::magp

#else

namespace ns3::magp
{

bool
HaveSolver()
{
    return false;
}

Solution
Solve(const LinearProgram& /* program */, uint64_t /* nodeLimit */)
{
    RequireSolver("solving a program");
    return {};
}

} // namespace ns3::magp

#endif // MAGP_HAVE_CBC
