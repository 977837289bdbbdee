// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_JOINT_PROGRAM_H
#define MAGP_JOINT_PROGRAM_H

#include "../../solver/magp-linear-program.h"
#include "magp-protection.h"

namespace ns3::magp
{

/**
 * The paper's program for several demands at once, with link capacities and shared risks.
 *
 * Each demand has a binary primary x, a binary z for each cut that may leave only the floor, and a
 * flow f under each cut. What a flow needs beyond its own primary is u. An arc's spare s is at
 * least the demands' u together under every cut or, if dedicated, the sum of each one's largest.
 */
class JointProgram
{
  public:
    /// One demand of the program.
    struct Member
    {
        Demand demand;
        bool optional = false; ///< It may be left out. As few as possible are, whatever it costs.
    };

    /// @return the number of flow variables, which is what makes the program slow
    static size_t SizeOf(const Network& network, size_t demands);

    JointProgram(const Network& network, std::vector<Member> members, bool shared);

    /// Rules out solutions that cost more than @p cost, in cost times bit/s, to prune the search.
    void CostAtMost(double cost);

    const LinearProgram& GetProgram() const
    {
        return m_program;
    }

    /// @return the rate that is 1 in the program
    double GetUnitBps() const
    {
        return m_unitBps;
    }

    /// @return the protection of a member in a solution, unless it is left out
    std::optional<Protection> Read(size_t member, const std::vector<double>& values) const;

  private:
    using Terms = std::vector<LinearProgram::Term>;

    /// Where one member's variables are. Those of a path or a flow follow each other by arc.
    struct Block
    {
        int placed = 0;
        int primary = 0;
        std::vector<int> degraded; ///< By cut.
        std::vector<int> flow;     ///< By cut.
    };

    int AddByArc(const std::string& name, double costFactor, double upper, bool integer);
    int AddFlow(const std::string& name, const Demand& demand, const Terms& supply, bool primary);
    void AddMember(size_t member);
    void AddCut(size_t member, const Cover& cover, int needs);
    void AddSharedSpare();
    std::vector<Detour> ReadFlow(const Demand& demand,
                                 const std::vector<double>& values,
                                 int first) const;

    const Network& m_network;
    std::vector<Member> m_members;
    bool m_shared;
    double m_unitBps = 0;
    LinearProgram m_program;
    std::vector<Block> m_blocks;
    std::vector<Terms> m_reserved;           ///< By arc: all that takes its capacity.
    std::vector<std::vector<Terms>> m_asked; ///< By cut and arc: all that needs shared spare.
};

} // namespace ns3::magp

#endif // MAGP_JOINT_PROGRAM_H
