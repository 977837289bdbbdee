// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_CUT_SETS_H
#define MAGP_CUT_SETS_H

#include "magp-plan.h"

#include <queue>

namespace ns3::magp
{

// The sets of cuts form a tree: the root is the empty set, and each child has one cut more than its
// parent. All code that goes through sets of cuts takes them from here. LikeliestSets gives them
// one by one, and CutSetSum adds up whole branches at once.

/// The chance that exactly these of some links and risks are down.
struct CutSet
{
    std::vector<CutId> cuts;
    double chance = 0;
};

/// Lists the sets of cuts that can be under way together, likeliest first, starting with none.
class LikeliestSets
{
  public:
    /// Takes the sets of @p cuts. What the others do is left open.
    LikeliestSets(const std::vector<CutLaw>& laws, std::vector<CutId> cuts);
    /// Takes the sets of all cuts.
    explicit LikeliestSets(const std::vector<CutLaw>& laws);

    /// @return nothing once every set with a chance above 0 has been given
    std::optional<CutSet> Next();

    /// @return the chance of all sets not yet given
    double GetRest() const;

  private:
    using Entry = std::pair<double, std::vector<uint32_t>>; ///< A chance, and places in m_cuts.

    std::vector<CutId> m_cuts; ///< Likeliest first.
    std::vector<double> m_odds;
    std::priority_queue<Entry> m_waiting;
    long double m_rest = 1;
};

/**
 * Bounds the share of time that a demand is not served, when cuts come independently.
 *
 * At each set, a subclass says whether the demand is served, and which cuts that relies on. The
 * states that are left then fall into disjoint branches: the first of those cuts is under way, or
 * it is not and the second is, and so on. In all others the answer stands. Branches that are too
 * rare to enter are the chance left over, which counts in the upper bound alone.
 */
class CutSetSum
{
  public:
    /// How far Sum() goes.
    struct Limits
    {
        double least = 0;             ///< No branch is entered whose chance is this or less.
        double enough = 1;            ///< Nor is any, once more time than this is known to be lost.
        uint64_t states = UINT64_MAX; ///< The sets that may still be visited. It counts down.
    };

    virtual ~CutSetSum() = default;

  protected:
    /// @param down by cut, the share of time that it is under way
    void SetCuts(std::vector<double> down);

    Unavailability Sum(Limits& limits);

    /// @param reliesOn gains, in the order to take them, the cuts that could change the answer
    /// @return whether the demand is served under GetSet()
    virtual bool Visit(std::vector<uint32_t>& reliesOn) = 0;

    /// What is known of a cut in the present branch.
    enum class State
    {
        OPEN,
        UP,
        DOWN
    };

    /// Hears that the state of @p cut changes.
    virtual void Change(uint32_t /* cut */, State /* from */, State /* to */)
    {
    }

    /// @return the cuts that are under way in the present branch
    const std::vector<uint32_t>& GetSet() const
    {
        return m_set;
    }

    /// @return the chance of the present branch
    double GetChance() const
    {
        return m_chance;
    }

    bool IsOpen(uint32_t cut) const
    {
        return m_states[cut] == State::OPEN;
    }

  private:
    void Descend(double chance, Limits& limits);
    void SetState(uint32_t cut, State state);

    std::vector<double> m_down;
    std::vector<State> m_states;
    std::vector<uint32_t> m_set;
    std::vector<uint32_t> m_reliedOn; ///< Those of each set on the way from the root, end to end.
    double m_chance = 1;
    Unavailability m_sum;
};

/// @return the links that are down under @p cuts
LinkSet LinksOf(const Network& network, const std::vector<CutId>& cuts);

/// @return the share of time that neither end node of @p demand has failed
double ChanceEndsAreUp(const Network& network,
                       const std::vector<CutLaw>& laws,
                       const Demand& demand);

} // namespace ns3::magp

#endif // MAGP_CUT_SETS_H
