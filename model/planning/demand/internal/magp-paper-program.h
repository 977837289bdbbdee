// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PAPER_PROGRAM_H
#define MAGP_PAPER_PROGRAM_H

#include "../../solver/magp-linear-program.h"

#include "ns3/magp-demand.h"

namespace ns3::magp
{

/// One demand's part of a program: equations (1) to (5) of the paper, with a scenario for each cut.
class PaperProgram
{
  public:
    /// @p arcCosts is by ArcId, with UNLIMITED for an arc that may not be used.
    PaperProgram(const Network& network, const Demand& demand, const std::vector<double>& arcCosts);

    /// @return the cuts that leave the demand no path at all
    const std::vector<CutId>& GetSeparators() const
    {
        return m_separators;
    }

    /// Asks nothing under the separators, and takes their p off the demand's mfp.
    void ExcuseSeparators();

    /// Adds the variables and rows, with names that end in @p suffix. Throws if they are too many.
    void AddTo(LinearProgram& program, bool bifurcated, const std::string& suffix = "");

    /// @return the capacity that a solution gives @p arc, primary and spare together
    double CapacityIn(const Solution& solution, ArcId arc) const;

    /// @return a row that rules out the solution, if only the solver's tolerance let it keep to mfp
    std::optional<LinearProgram::Row> RowAgainstExcess(const Solution& solution) const;

  private:
    void AddFlowRows(LinearProgram& program,
                     const std::vector<int>& flow,
                     std::optional<int> degraded,
                     const std::string& name) const;
    void AddScenario(LinearProgram& program, CutId cut, const std::string& suffix);

    const Network& m_network;
    Demand m_demand;
    const std::vector<double>& m_arcCosts;
    std::vector<CutId> m_scenarios;
    std::vector<CutId> m_separators;
    std::vector<int> m_primary; ///< Variables by ArcId, or -1.
    std::vector<int> m_spare;
    LinearProgram::Row m_budget;
};

} // namespace ns3::magp

#endif // MAGP_PAPER_PROGRAM_H
