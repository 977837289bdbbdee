// SPDX-License-Identifier: GPL-2.0-only

#include "magp-planning-test.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-network-reader.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-sweep.h"

#include <fstream>

namespace ns3::magp::test
{
namespace
{

/// A network, and demands whose right costs an independent solver has found.
struct ReferenceTable
{
    enum Column
    {
        SHORTEST = 4,
        ONE_PLUS_ONE,
        OPTIMAL,
        BIFURCATED
    };

    ReferenceTable(const std::string& folder, const std::string& name)
        : network(ReadNetwork(folder + "reference/" + name + ".csv").network)
    {
        const std::string path = folder + "reference/" + name + "-optimal.csv";
        demands = ReadDemands(path, network);
        std::ifstream file(path);
        std::string line;
        for (std::getline(file, line); std::getline(file, line);)
        {
            std::istringstream cells(line);
            rows.emplace_back();
            for (std::string cell; std::getline(cells, cell, ',');)
            {
                rows.back().push_back(cell);
            }
        }
        MAGP_CHECK(!rows.empty() && rows.size() == demands.size());
    }

    double Cost(size_t row, Column column) const
    {
        return std::stod(rows.at(row).at(column));
    }

    Network network;
    std::vector<Demand> demands;
    std::vector<std::vector<std::string>> rows;
};

void
CheckReferenceTable(const std::string& name)
{
    const std::string folder = TestData();
    if (folder.empty())
    {
        return;
    }
    const ReferenceTable table(folder, name);
    const auto planAll = [&](const char* algorithm) {
        return PlanEach(table.network, table.demands, {algorithm});
    };
    const auto shortest = planAll("shortest");
    const auto onePlusOne = planAll("1+1");
    const auto spag = planAll("spag");
    const auto spmag = planAll("spmag");
    const auto optimal = planAll("optimal");
    double excess = 0;
    size_t withFloor = 0;
    for (size_t i = 0; i < table.demands.size(); ++i)
    {
        const double best = table.Cost(i, ReferenceTable::OPTIMAL);
        MAGP_CHECK_NEAR(shortest[i].cost, table.Cost(i, ReferenceTable::SHORTEST), 1e-5);
        MAGP_CHECK_NEAR(onePlusOne[i].cost, table.Cost(i, ReferenceTable::ONE_PLUS_ONE), 1e-5);
        MAGP_CHECK_NEAR(optimal[i].cost, best, 1e-5);
        MAGP_CHECK(optimal[i].status == Status::OPTIMAL);
        MAGP_CHECK(spmag[i].status != Status::INFEASIBLE);
        CheckSound(table.network, optimal[i]);
        CheckSound(table.network, spmag[i]);
        if (table.demands[i].q == 0)
        {
            MAGP_CHECK_NEAR(spag[i].cost, best, 1e-5);
        }
        else
        {
            excess += spmag[i].cost / best - 1;
            ++withFloor;
        }
    }
    MAGP_CHECK_NEAR(excess / withFloor, 0, 0.06);
}

void
PapersProgramsMatchOnNsfnet()
{
    const std::string folder = TestData();
    if (folder.empty() || !SolverOrSkip())
    {
        return;
    }
    const ReferenceTable table(folder, "nsfnet");
    const size_t stride = std::getenv("MAGP_TEST_SCALE") != nullptr ? 1 : 131;
    for (size_t i = 0; i < table.demands.size(); i += stride)
    {
        const DemandPlan single = PlanBy("milp", table.network, table.demands[i]);
        MAGP_CHECK_NEAR(single.cost, table.Cost(i, ReferenceTable::OPTIMAL), 1e-5);
        MAGP_CHECK(single.status == Status::OPTIMAL);
        CheckSound(table.network, single);
        if (table.demands[i].q > 0)
        {
            const DemandPlan split = PlanBy("milp-bifurcated", table.network, table.demands[i]);
            MAGP_CHECK_NEAR(split.cost, table.Cost(i, ReferenceTable::BIFURCATED), 1e-5);
            MAGP_CHECK(split.status == Status::OPTIMAL);
            CheckSound(table.network, split);
            CheckNothingWasted(table.network, split);
        }
    }
}

std::vector<SweepPoint>
SweepAllPairs(const Network& network)
{
    SweepOptions options;
    options.values = {0.05, 0.1, 0.2};
    return RunSweep(network, AllPairs(network), options).curves.at(0).points;
}

/// The savings are an independent solver's, for the public NSFNET.
void
CheckSavings(const Network& network, double within)
{
    const std::vector<SweepPoint> points = SweepAllPairs(network);
    MAGP_CHECK_NEAR(points.at(0).saving.value(), 0.120, within);
    MAGP_CHECK_NEAR(points.at(1).saving.value(), 0.271, within);
    MAGP_CHECK_NEAR(points.at(2).saving.value(), 0.495, within);
}

void
SweepGivesTheReferenceSavings()
{
    if (const std::string folder = TestData(); !folder.empty())
    {
        CheckSavings(ReadNetwork(folder + "reference/nsfnet.csv").network, 0.0005);
    }
}

void
OptimalMatchesMilpOnTheBuiltInNsfnet()
{
    if (!SolverOrSkip())
    {
        return;
    }
    const Network network = Nsfnet();
    std::vector<Demand> demands = RandomDemands(network, 24, 7);
    for (size_t i = 0; i < demands.size(); ++i)
    {
        demands[i].q = std::array{0.0, 0.25, 0.5, 0.8}[i % 4];
        demands[i].mfp = std::array{0.05, 0.1, 0.2}[i % 3];
    }
    const auto exact = PlanEach(network, demands, {"milp"});
    const auto fast = PlanEach(network, demands, {"optimal"});
    for (size_t i = 0; i < demands.size(); ++i)
    {
        MAGP_CHECK(exact[i].status == Status::OPTIMAL && fast[i].status == Status::OPTIMAL);
        MAGP_CHECK_NEAR(fast[i].cost, exact[i].cost, 1e-5);
        CheckSound(network, fast[i]);
    }
}

// Its lengths differ from the public ones by up to 40 km, which moves a few demands.
Suite g_nsfnetSuite("magp-nsfnet",
                    {{"optimal matches milp", OptimalMatchesMilpOnTheBuiltInNsfnet},
                     {"the savings", [] { CheckSavings(Nsfnet(), 0.005); }}});

Suite g_referenceSuite("magp-reference",
                       {{"nsfnet", [] { CheckReferenceTable("nsfnet"); }},
                        {"nobel-eu", [] { CheckReferenceTable("nobel-eu"); }},
                        {"germany50", [] { CheckReferenceTable("germany50"); }},
                        {"gabriel100", [] { CheckReferenceTable("gabriel100"); }},
                        {"the paper's programs on nsfnet", PapersProgramsMatchOnNsfnet},
                        {"the savings on nsfnet", SweepGivesTheReferenceSavings}});

} // namespace
} // namespace ns3::magp::test
