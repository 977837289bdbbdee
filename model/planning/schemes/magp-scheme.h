// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SCHEME_H
#define MAGP_SCHEME_H

#include "ns3/magp-protection-rules.h"

#include <functional>

namespace ns3::magp
{

/// Gives one demand's routing while the links in @p down are down.
using Responder = std::function<Routing(const LinkSet& down)>;

/// What set-up puts into the nodes for one demand. Detours are indices into DemandPlan::tunnels.
struct Installation
{
    /// The links over which news of a cut travels to the nodes that act on it.
    enum class News
    {
        NOT_NEEDED, ///< They act on what they detect or receive themselves.
        ALONG_TUNNELS,
        FLOODED
    };

    News news = News::NOT_NEEDED;
    std::vector<BranchPoint> points{}; ///< The source comes first, as it always polices.
    std::vector<uint32_t> copies{};    ///< The detours that carry a copy all the time.
    std::vector<uint32_t> bypasses{};  ///< The detours that the node before a cut link enters.
};

/// The times that a demand's switchover under one cut is made of, in seconds.
struct CutTiming
{
    double reactionS = 0;        ///< From the cut until its ends announce it.
    double recoveryS = 0;        ///< The same from its repair.
    double convergenceS = 0;     ///< What routing takes on top of those.
    double nearEndS = UNLIMITED; ///< The delay from the source to where the cut begins.
    double farEndS = 0;          ///< The same to where it ends.
    std::vector<std::vector<double>> toPlaceS{}; ///< The same by primary, then by place along it.
    std::vector<double> newsOfCutS{};            ///< By node, how long the announcement travels.
    std::vector<double> newsOfRepairS{};         ///< Likewise.
};

/// The sending time that a demand loses to one cut, in seconds.
struct Switchover
{
    double afterCutS = UNLIMITED; ///< From the first loss until the last switch, if there is one.
    double afterRepairS = 0;      ///< Beyond the duration of the cut, if that degrades the demand.
};

/**
 * One way to protect a demand: what it reserves, what it carries while links are down, how it is
 * installed, and how long it takes to switch.
 *
 * A scheme holds no state. Its defaults are for a demand with one primary, on which the node next
 * to a cut acts by itself, and to which a further cut never gives anything back. A scheme for which
 * that is untrue overrides WhyUnfit(), TimeSwitchover() or ReliesOn(). magp-scheme-table.cc lists
 * the schemes.
 */
class ProtectionScheme
{
  public:
    /// How a demand holds its spare capacity.
    enum class Spare
    {
        ON_STANDBY,    ///< Reserved, and idle until a cut. So it can be shared.
        ALWAYS_IN_USE, ///< Reserved, and filled with a copy.
        POOLED         ///< Not reserved: link-state routing takes any path, and any room on it.
    };

    /// What decides where traffic goes under a cut.
    enum class Decider
    {
        ON_CUT,    ///< Tunnel::onCut does.
        FALLBACKS, ///< DemandPlan::fallbacks do, and Tunnel::onCut follows from them.
        NODES      ///< A rule in the nodes does, and the detours too follow from it.
    };

    ProtectionScheme(Spare held, Decider decidedBy)
        : spare(held),
          decider(decidedBy)
    {
    }

    virtual ~ProtectionScheme() = default;

    /// @return why the tunnels of @p plan do not suit the scheme, or ""
    virtual std::string WhyUnfit(const DemandPlan& plan) const;

    /// Writes Tunnel::onCut, which PromiseOf() reads. Every Decider but ON_CUT must override this.
    virtual void FillOnCut(const Network& network, DemandPlan& plan) const;

    /// @return what the demand of @p rules carries. It may keep their network and plan.
    virtual Responder MakeResponder(const DemandRules& rules) const = 0;

    /// @return by arc, the demand's load under @p routing, which is the answer to @p down
    virtual std::map<ArcId, double> LoadsOf(const DemandPlan& plan,
                                            const Routing& routing,
                                            const LinkSet& down) const;

    /// @return the links of which one more must be cut before the demand, which has @p routing
    /// under @p down, can pass from one side of @p level to the other
    virtual std::vector<LinkId> ReliesOn(const DemandRules& rules,
                                         const Routing& routing,
                                         const LinkSet& down,
                                         double level) const;

    /// @return what the nodes need to carry the demand, which has tunnels
    virtual Installation InstallationFor(const Network& network, const DemandPlan& plan) const = 0;

    /// @return the part of routing's @p convergenceS that the demand waits for after a cut
    virtual double ConvergenceS(double convergenceS) const;

    /// @return what a cut of a primary costs the demand, which then settles on @p routing
    virtual Switchover TimeSwitchover(const DemandRules& rules,
                                      const Routing& routing,
                                      const CutTiming& timing) const;

    /// @return whether routing tables forward the demand hop by hop, so that it needs no tunnel
    bool IsRouted() const
    {
        return spare == Spare::POOLED;
    }

    const Spare spare;
    const Decider decider;

  protected:
    /// @return a branch point that does nothing but police the demand at its source
    static BranchPoint Policer(const DemandPlan& plan);

    /// @return the routing of a demand that goes whole along @p route, or is lost if that is empty
    static Routing Along(const DemandPlan& plan, std::vector<ArcId> route);

    /// Under each cut of its primary, moves the whole demand to any detour from @p detourUnder.
    static void ListDetours(
        const Network& network,
        DemandPlan& plan,
        const std::function<std::optional<Tunnel>(const LinkSet&)>& detourUnder);
};

/// @return the scheme that carries the demand of @p plan
const ProtectionScheme& SchemeOf(const DemandPlan& plan);

/// @return the name that @p scheme has in plan files
const char* NameOf(Scheme scheme);

/// @return the first version of plan files that can hold @p scheme
unsigned VersionFor(Scheme scheme);

/// @return the scheme of that name. The Error for any other lists the names.
Scheme RequireScheme(const std::string& name);

/// @return whether routers choose the paths of any demand of @p plan, and so pool its spare
bool AnyIsRouted(const Plan& plan);

/// @return the fraction of the demand that stays on @p primary along the arc at @p place
double FlowOnPrimary(const DemandPlan& plan,
                     const Routing& routing,
                     uint32_t primary,
                     uint32_t place);

/// @return by node, the first arc of its shortest path to @p target without @p down. Ties go to the
/// lowest arc, so a cut changes no route that does not cross it.
std::vector<std::optional<ArcId>> NextHopsTo(const Network& network,
                                             NodeId target,
                                             const LinkSet& down);

} // namespace ns3::magp

#endif // MAGP_SCHEME_H
