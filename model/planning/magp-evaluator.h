// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_EVALUATOR_H
#define MAGP_EVALUATOR_H

#include "magp-protection-rules.h"

namespace ns3::magp
{

/// What one demand gets while a primary of its is broken.
struct Diversion
{
    DemandId demand{};
    Routing routing;
    std::map<ArcId, double> spare; ///< As DemandRules::SpareUnder() gives it.
};

/// What a whole plan does, once switching is over, while some links are down.
struct NetworkState
{
    LinkSet down;
    /// For Evaluator::GetDiversion(), ascending by demand. All other demands run as usual.
    std::vector<uint32_t> diversions;
    /// By arc: the spare that is asked of it, by the diversions and by copies that always flow.
    std::vector<double> spareBps;
};

/**
 * For a plan and a set of links down, gives each demand's routes and fraction, and each arc's load.
 *
 * Each demand's DemandRules answer for it alone. This adds the answers up, and says who contends
 * for shared spare. It remembers its answers, so one thread at a time may use it.
 */
class Evaluator
{
  public:
    /// @p plan must outlive the evaluator. Its capacity may change meanwhile, but not its tunnels.
    explicit Evaluator(const Plan& plan);

    NetworkState Evaluate(const LinkSet& down);

    /// Sets under which a demand does the same have the same @p index for it.
    const Diversion& GetDiversion(uint32_t index) const
    {
        return m_diversions[index];
    }

    /// @return by arc, the bit/s that all demands put on it in @p state
    std::vector<double> LoadsBps(const NetworkState& state) const;

    /// @return whether @p diversion crosses an arc with less spare than @p state asks for
    bool IsCrowded(const NetworkState& state, const Diversion& diversion) const;

  private:
    /// One demand's rules, and the indices of the diversions that they have given so far.
    struct Member
    {
        DemandRules rules;
        LinkSet watched;
        std::map<LinkSet, uint32_t> byDown{};
        std::map<std::pair<std::vector<double>, std::vector<ArcId>>, uint32_t> byRouting{};
    };

    uint32_t Divert(DemandId demand, const LinkSet& down);

    const Plan& m_plan;
    std::vector<Member> m_members;                    ///< By demand.
    std::vector<std::vector<DemandId>> m_primariesOn; ///< By link.
    std::vector<double> m_copiesBps;                  ///< By arc: the spare that is always in use.
    std::vector<Diversion> m_diversions;
};

/// @return by arc, the most that the demands of @p plan could ask of it at once, whatever is down
std::vector<Reservation> MostAsked(const Plan& plan);

/// @return whether @p askedBps is more than @p roomBps by more than rounding
inline bool
Exceeds(double askedBps, double roomBps)
{
    return askedBps > roomBps * (1 + FRACTION_SLACK);
}

} // namespace ns3::magp

#endif // MAGP_EVALUATOR_H
