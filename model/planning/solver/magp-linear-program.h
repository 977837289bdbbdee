// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_LINEAR_PROGRAM_H
#define MAGP_LINEAR_PROGRAM_H

#include "ns3/magp-network.h"

namespace ns3::magp
{

/// A mixed-integer program to minimise, in no solver's terms. Names are letters, digits and '_'.
struct LinearProgram
{
    struct Variable
    {
        std::string name;
        double cost = 0;
        double lower = 0;
        double upper = UNLIMITED;
        bool integer = false;
    };

    struct Term
    {
        int variable = 0;
        double factor = 1;
    };

    enum Sense
    {
        AT_MOST,
        EQUAL,
        AT_LEAST
    };

    struct Row
    {
        std::string name;
        std::vector<Term> terms; ///< Each variable at most once.
        Sense sense = EQUAL;
        double bound = 0;
    };

    /// @return the index of the new variable
    int Add(Variable variable)
    {
        variables.push_back(std::move(variable));
        return static_cast<int>(variables.size()) - 1;
    }

    std::vector<Variable> variables;
    std::vector<Row> rows;
};

/// @return the program in CPLEX LP format, below @p comments, which may hold any text
std::string LpText(const LinearProgram& program, const std::vector<std::string>& comments);

/// What a solver found.
struct Solution
{
    std::vector<double> values; ///< By variable, true to about 1e-7. Empty if none was found.
    bool proven = false;        ///< The values are optimal or, if empty, there are none.
    double lowerBound = 0;
};

/// @return whether this build has a solver
bool HaveSolver();

/// Without a solver, throws an Error that says which package @p feature needs.
void RequireSolver(const std::string& feature);

/// Solves within @p nodeLimit branch-and-bound nodes (0: no limit). Threads may call it at once.
Solution Solve(const LinearProgram& program, uint64_t nodeLimit = 0);

} // namespace ns3::magp

#endif // MAGP_LINEAR_PROGRAM_H
