// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_HELPER_H
#define MAGP_HELPER_H

#include "magp-settings.h"

#include "ns3/data-rate.h"
#include "ns3/log.h"
#include "ns3/magp-network-planner.h"
#include "ns3/magp-result.h"
#include "ns3/magp-traffic-selector.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

#include <memory>

namespace ns3
{
class PointToPointHelper;
} // namespace ns3

namespace ns3::magp
{

class Deployment;
class Fabric;
class FailureInjector;
class Monitor;

/**
 * @ingroup magp
 * What a script calls: build or adopt a network, name its demands, install their protection, cut
 * links, and read what packets got.
 *
 * Mistakes throw Error. The helper need not outlive the simulation, unless its result is wanted.
 */
class MagpHelper
{
  public:
    explicit MagpHelper(Settings settings = {});
    ~MagpHelper();

    /// Turns on all of the module's log components, with times. At the default level, a run tells
    /// of its plan and of each cut, detection, message, switch and repair.
    static void EnableLogComponents(LogLevel level = LOG_LEVEL_INFO);

    /// Sets an attribute of any of the module's classes, or of a subclass. Call it before
    /// Install().
    void Set(const std::string& name, const AttributeValue& value);

    /// Makes the nodes of @p network, and joins them with the module's own links.
    void Build(const Network& network);
    /**
     * The same on the stock devices that @p links makes, for queue discs, error models and NetAnim.
     * A link's delay follows from its length, and its capacity, if it has one, replaces the
     * DataRate.
     */
    void Build(const Network& network, const PointToPointHelper& links);

    /// Gives a built network IP stacks, addresses and routes, for applications.
    void InstallInternet();
    /// Takes over the stock point-to-point links that join @p nodes, as AdoptFabric() describes.
    void Adopt(const NodeContainer& nodes);

    /// @name Changing an adopted network, before Install()
    /// @{
    void SetCost(LinkId link, double cost);
    void SetLength(LinkId link, double km);
    /// Links that are given no p of their own share what is left, by length.
    void SetProbability(LinkId link, double p);
    /// @}
    /// Says how often an adopted link fails and for how long. Its p follows, unless that was set.
    void SetReliability(LinkId link, const Reliability& reliability);

    /// Adds a shared risk to a built or adopted network, before Install().
    CutId AddRisk(const Risk& risk);

    const Network& GetNetwork() const;
    const NodeContainer& GetNodes() const;
    Ptr<Node> GetNode(const std::string& name) const;
    NodeId GetNodeId(Ptr<Node> node) const;
    /// @return the device at the source of @p link and the one at its target, or else those of
    /// every link in turn
    NetDeviceContainer GetDevices(std::optional<LinkId> link = {}) const;

    /// @return the one link between two nodes
    LinkId GetLink(Ptr<Node> a, Ptr<Node> b) const;
    /// @return the link that @p device is an end of, which tells parallel links apart
    LinkId GetLink(Ptr<NetDevice> device) const;

    /// @return the arcs along @p nodes, as PathThrough() gives them for names
    std::vector<ArcId> GetPath(const std::vector<Ptr<Node>>& nodes,
                               const LinkSet& among = {}) const;

    /**
     * Adds a demand in one direction. Its @p rate counts IP headers.
     * @param traffic its packets; by default, all from @p source itself to @p target itself
     */
    DemandId Protect(Ptr<Node> source,
                     Ptr<Node> target,
                     DataRate rate,
                     double q,
                     double mfp,
                     const TrafficSelector& traffic = {});
    /// Adds that demand, and then one for the replies, as TCP needs. @return the first
    DemandId ProtectBothWays(Ptr<Node> a,
                             Ptr<Node> b,
                             DataRate rate,
                             double q,
                             double mfp,
                             const TrafficSelector& traffic = {});
    void AddDemands(const std::vector<Demand>& demands);

    /// Has a demand planned for a share of time at the full rate, in place of its mfp.
    void SetAvailability(DemandId demand, double availability);
    /// Has it also keep q for a share of the time.
    void SetFloorAvailability(DemandId demand, double availability);

    /// Plans the demands and installs tunnels and the monitor. Infeasible demands are named on
    /// standard error, and their traffic keeps its ordinary routes.
    const Plan& Install(const NetworkPlanOptions& options = {});
    /// Installs a plan as it stands. Demands added before must be the plan's first ones, and keep
    /// their selectors. If the network has shared risks and the plan has none, it is judged against
    /// them.
    void Install(const Plan& plan);
    /// Installs the monitor alone, to measure what plain IP gives the demands.
    void InstallMonitor();
    /// Lets ns-3's own routing react @p convergence after each cut and repair.
    void EnableIpRerouting(Time convergence);

    /// Cuts a link at time @p at. With no @p duration it lasts until Repair().
    void Cut(LinkId link, Time at, std::optional<Time> duration = {});
    /// Ends the cut of a link at time @p at, or else now, in place of any repair that it had. A
    /// trace sink may call it, and Cut() too.
    void Repair(LinkId link, std::optional<Time> at = {});

    /// The same for a link or a shared risk.
    void Repair(CutId cut, std::optional<Time> at = {});

    void Schedule(const std::vector<ScheduledCut>& cuts);
    /// @name Drawing cuts. Use one of these in a run. Measurement ends with their timeline.
    /// @{
    void CutEachLink();
    void DrawCuts(size_t count);
    /// For more than about 250 years, or several cores, use RunExperiment().
    void FailForYears(double years, bool overlap = false);
    /// @}

    /// Writes a pcap file for each link into @p folder.
    void EnablePcap(const std::string& folder);
    void EnableAscii(const std::string& path);
    /// Fixes the random streams of the cuts and the hellos. @return the number of streams used
    int64_t AssignStreams(int64_t stream);

    Ptr<Fabric> GetFabric() const;
    Ptr<FailureInjector> GetInjector() const;
    Ptr<Monitor> GetMonitor() const;

    /// @return what has been measured so far. It also works after Simulator::Destroy.
    Result GetResult() const;

  private:
    friend class Replications;

    Deployment& Deployed() const;
    void CheckDemandsAreFirstOf(const Plan& plan) const;
    void RequireUninstalled(const std::string& action) const;
    Plan WithAddedRisks(Plan plan) const;
    void Deploy(const std::function<Ptr<Fabric>()>& make);
    void SetTarget(DemandId id, std::optional<double> Demand::*target, double availability);
    void ChangeLink(LinkId link, const std::function<void(Link&)>& change);

    Settings m_settings;
    std::shared_ptr<Deployment> m_deployment;
    std::vector<Demand> m_demands;
    std::vector<TrafficSelector> m_selectors;
    std::map<LinkId, double> m_givenP;
    bool m_adopted = false;
    LinkSet m_costedLinks;  ///< Those whose cost was set.
    LinkSet m_changedLinks; ///< Those whose length or p was set.
};

} // namespace ns3::magp

#endif // MAGP_HELPER_H
