// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_DEPLOYMENT_H
#define MAGP_DEPLOYMENT_H

#include "../model/forwarding/magp-attribute-guard.h"
#include "magp-settings.h"

#include "ns3/magp-conditions.h"
#include "ns3/magp-failure-process.h"
#include "ns3/magp-monitor.h"

namespace ns3::magp
{

class FaultDetector;

/**
 * Everything that a MagpHelper has put into the simulator. It lives until Simulator::Destroy even
 * if the helper does not, and keeps the final tally after that.
 */
class Deployment : public std::enable_shared_from_this<Deployment>
{
  public:
    using Generator = std::function<Timeline(FailureProcess&)>;

    Deployment(Ptr<Fabric> fabric, const Settings& settings);
    ~Deployment();
    /// Keeps the deployment until the simulator is destroyed.
    void KeepAlive();

    /// @return the objects that exist already and have attributes to set, always in the same order
    std::vector<Ptr<Object>> GetConfigurable() const;

    /// Gives the objects that exist already the values in @p settings.
    void Apply(const Settings& settings);
    /// Installs the plan's tunnels if @p withTunnels, and the monitor.
    void Install(std::shared_ptr<const ProtectionRules> rules,
                 bool withTunnels,
                 std::vector<TrafficSelector> selectors,
                 const Settings& settings);
    /// Draws a timeline when the simulation starts, by when streams and attributes are settled.
    void Generate(Generator generator);
    /// @return whether any cut has been scheduled, or is to be drawn
    bool HasCuts() const;

    /// Schedules the cuts of @p timeline, and ends measurement with it.
    void Inject(Timeline timeline);
    int64_t AssignStreams(int64_t stream);

    Fabric& GetFabric() const;

    Ptr<FailureProcess> GetProcess() const
    {
        return m_process;
    }

    /// Null before Install().
    const std::shared_ptr<const ProtectionRules>& GetRules() const
    {
        return m_rules;
    }

    /// @return whether Install() has succeeded
    bool IsMeasuring() const
    {
        return m_measuring;
    }

    const Conditions& GetConditions() const;

    /// @return what the attributes come to, for planning an availability
    FailureRates GetRates(const Settings& settings) const;
    /// @return what has been injected. It is a mere schedule unless one drawn timeline ran whole,
    /// though over years the script may add cuts and repairs of its own.
    Timeline GetTimeline() const;
    Tally GetTally() const;

  private:
    void StartNode(NodeId node, const Settings& settings);
    void SetStage(Stage stage);
    void ReadTimers();
    void Begin();
    void ConnectIp();
    void Draw();
    static void Destroy(std::shared_ptr<Deployment> deployment);

    Ptr<Fabric> m_fabric;
    Ptr<FailureInjector> m_injector;
    Ptr<FailureProcess> m_process;
    Ptr<Monitor> m_monitor;
    std::shared_ptr<const ProtectionRules> m_rules;
    std::optional<Tunnels> m_tunnels;
    std::vector<Ptr<FaultDetector>> m_detectors;
    std::vector<TrafficSelector> m_selectors;
    std::optional<int64_t> m_firstStream;
    bool m_measuring = false;
    Time::Unit m_resolution = Time::GetResolution();
    Conditions m_conditions;
    Generator m_generator;
    Timeline m_timeline;
    size_t m_firstDrawn = 0; ///< Where the timeline's cuts start in the injector's schedule.
    std::optional<Tally> m_finalTally;
};

} // namespace ns3::magp

#endif // MAGP_DEPLOYMENT_H
