// SPDX-License-Identifier: GPL-2.0-only

#include "magp-input-test.h"

#include "ns3/magp-connectivity.h"
#include "ns3/magp-nsfnet.h"

#include <fstream>
#include <random>

namespace ns3::magp::test
{

namespace
{

NetworkFile
ParsedSample(std::string_view format)
{
    return ParseNetwork(NetworkSample(format), "f");
}

std::string
ShapeOf(const Network& network)
{
    return std::to_string(network.GetNodes().size()) + "\t" +
           std::to_string(network.GetLinks().size()) + "\t" +
           std::to_string(CountComponents(network)) + "\t" +
           std::to_string(FindBridges(network).size());
}

void
EachFormatIsRecognised()
{
    for (const auto& [format, text] : NETWORK_SAMPLES)
    {
        const NetworkFile file = ParseNetwork(std::string(text), "f");
        MAGP_CHECK_EQ(file.format, format);
        MAGP_CHECK_EQ(ShapeOf(file.network), "4\t4\t1\t1");
    }
}

void
FormatsAgreeOnTheSameFacts()
{
    const NetworkFile gml = ParsedSample("GML");
    MAGP_CHECK_EQ(gml.network.name, "Sample & co");
    MAGP_CHECK_NEAR(gml.network.GetLinks()[1].lengthKm, 111.195, 1e-3); // One degree north.
    for (const char* format : {"SNDlib native", "SNDlib XML"})
    {
        MAGP_CHECK_EQ(LinksAsText(ParsedSample(format).network), LinksAsText(gml.network));
    }
    const Network unlimited = ParseNetwork(NetworkSample("GML"), "f", {"", {}, true}).network;
    for (const char* format : {"GraphML", "node-link JSON"})
    {
        MAGP_CHECK_EQ(LinksAsText(ParsedSample(format).network), LinksAsText(unlimited));
    }
    for (const char* format : {"SNDlib native", "SNDlib XML", "node-link JSON"})
    {
        const std::vector<Demand> demands = ParsedSample(format).demands;
        MAGP_CHECK_EQ(demands.at(0).rateBps, 250e6);
        MAGP_CHECK_EQ(demands.at(0).target, NodeId{2});
    }
    MAGP_CHECK_EQ(LinksAsText(ParsedSample("magp-network").network),
                  LinksAsText(ParsedSample("edge list").network));
}

void
OwnFormatKeepsEveryDigit()
{
    for (const auto& [format, text] : NETWORK_SAMPLES)
    {
        NetworkFile file = ParsedSample(format);
        NetworkFile again = ParseNetwork(NetworkFileToJson(file), "g");
        again.format = file.format;
        again.notes = file.notes;
        MAGP_CHECK_EQ(NetworkFileToJson(again), NetworkFileToJson(file));
    }
}

void
GapsAreFilledAndNoted()
{
    const NetworkFile file = ParseNetwork(R"(graph [
        node [ id 0 label "X" Longitude 0 Latitude 10 ] node [ id 1 label "X" Longitude 0 Latitude 10 ]
        node [ id 2 label "" Longitude 0 Latitude 12 ] node [ id 3 label "X#0" ]
        edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ])",
                                          "f");
    const auto& links = file.network.GetLinks();
    MAGP_CHECK_EQ(file.network.LinkName(LinkId{0}), "X#0#0--X#1");
    MAGP_CHECK_EQ(file.network.LinkName(LinkId{2}), "2--X#0");
    MAGP_CHECK(links[0].p > 0 && links[2].lengthKm == links[1].lengthKm);
    MAGP_CHECK(file.network.geographic && !file.network.lengthsAssumed);
    for (const char* note : {"2 names unique", "at one spot", "estimated the length of 1 link"})
    {
        MAGP_CHECK_HAS(NotesAsText(file.notes), note);
    }
}

void
DrawingsGiveNoLengths()
{
    const NetworkFile file =
        ParseNetwork("NODES (\n a ( 10 20 )\n b ( 400 300 )\n c ( 11 20 )\n)\n"
                     "LINKS (\n l ( a b ) 0 0 0 0 ( )\n m ( a c ) 0 0 0 0 ( )\n)\n",
                     "f");
    MAGP_CHECK_EQ(LinksAsText(file.network), "a>b 100 1\na>c 100 1\n");
    MAGP_CHECK(file.network.lengthsAssumed && !file.network.geographic);
}

void
JsonFollowsItsFlags()
{
    const auto links = [](const std::string& flags) {
        return ParseNetwork(
                   "{" + flags +
                       R"("nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}], "links": [
            {"source": 0, "target": 1}, {"source": 1, "target": 0},
            {"source": 1, "target": 2}, {"source": 2, "target": 3}]})",
                   "f")
            .network.GetLinks()
            .size();
    };
    MAGP_CHECK_EQ(links(R"("directed": true,)"), 3);
    MAGP_CHECK_EQ(links(R"("directed": false, "multigraph": true,)"), 4);
    MAGP_CHECK_EQ(links(R"("directed": false, "multigraph": false,)"), 3);
}

void
CutShortFilesAreRefused()
{
    for (const char* format : {"GML", "GraphML", "SNDlib XML", "node-link JSON", "magp-network"})
    {
        const std::string text = NetworkSample(format);
        for (size_t size = 60; size < text.size(); size += 3)
        {
            MAGP_CHECK_HAS(NetworkRefusal(text.substr(0, size)), "f:");
        }
    }
    for (const char* format : {"SNDlib native", "Inet", "Rocketfuel map", "networkx edge list"})
    {
        const std::string text = NetworkSample(format);
        MAGP_CHECK_HAS(NetworkRefusal(text.substr(0, text.size() - 7)), "f:");
    }
}

std::string
Repeated(const std::string& text, size_t count)
{
    std::string all;
    for (size_t i = 0; i < count; ++i)
    {
        all += text;
    }
    return all;
}

void
FaultsAndLimitsAreNamed()
{
    const std::pair<std::string, const char*> cases[] = {
        {"graph [ node [ id 0 ]\nedge [ source 0 target 9 ] ]",
         "f:2: a link names the unknown node '9'"},
        {"graph [ node [ id 0 ]\nnode [ id 0 ] ]", "f:2: two nodes have the id '0'"},
        {"<graphml><graph>\n<edge source='a'/></graph></graphml>", "f:2: this edge has no target"},
        {"<html></html>", "neither GraphML nor"},
        {"<!DOCTYPE g [<!ENTITY a 'b'>]><graphml>&a;</graphml>", "never expanded"},
        {"{\"nodes\": [],\n\"nodes\": []}", "'nodes' twice"},
        {"{\"nodes\":\n[1,]}", "f:2: not valid JSON"},
        {R"({"format": "magp-network", "version": 3})", "version 3 is newer"},
        {"graph " + Repeated("[ a ", 100), "limit of 64"},
        {Repeated("[", 100), "limit of 64"},
        {Repeated("<a>", 100) + Repeated("</a>", 100), "limit of 64"},
        {"{" + std::string(MAX_INPUT_ITEMS, ','), "limit of 4000000"},
        {"source,target\na,b" + Repeated(",", MAX_COLUMNS), "limit of 1000 columns"},
        {"a " + Repeated("b", MAX_NAME_BYTES + 1), "1000 bytes"},
    };
    for (const auto& [text, cause] : cases)
    {
        MAGP_CHECK_HAS(NetworkRefusal(text), cause);
    }
}

/// A damaged file is refused with an Error, or gives a sound network. Anything else fails the case.
void
DamagedFilesNeverCrash()
{
    std::mt19937 random(11);
    for (const auto& sample : NETWORK_SAMPLES)
    {
        for (int round = 0; round < 150; ++round)
        {
            std::string text(sample.second);
            const std::string piece = text.substr(random() % text.size()).substr(0, random() % 12);
            const size_t place = random() % text.size();
            text.replace(place, random() % 12, piece);
            ErrorOf([&] {
                const Network network = ParseNetwork(text, "f").network;
                double sum = 0;
                for (CutId cut : network.CutIds())
                {
                    sum += network.CutProbability(cut);
                }
                MAGP_CHECK_NEAR(sum, 1, 1e-9);
            });
        }
    }
}

void
BridgesAreTheLinksThatSplit()
{
    std::mt19937 random(3);
    for (int round = 0; round < 100; ++round)
    {
        std::vector<Link> links(random() % 14);
        for (Link& link : links)
        {
            link.source = static_cast<NodeId>(random() % 9);
            link.target = static_cast<NodeId>((link.source + 1 + random() % 8) % 9);
        }
        const auto without = [&](size_t left) {
            Network network;
            for (int node = 0; node < 9; ++node)
            {
                network.AddNode(std::to_string(node));
            }
            for (size_t i = 0; i < links.size(); ++i)
            {
                if (i != left)
                {
                    network.AddLink(links[i]);
                }
            }
            return network;
        };
        const Network whole = without(links.size());
        std::vector<LinkId> splitting;
        for (LinkId link : whole.LinkIds())
        {
            if (CountComponents(without(link)) > CountComponents(whole))
            {
                splitting.push_back(link);
            }
        }
        MAGP_CHECK(FindBridges(whole) == splitting);
    }
}

void
PublicFilesGiveTheirRows()
{
    const std::string folder = TestData();
    if (folder.empty())
    {
        return;
    }
    std::ifstream table(folder + "networks/expected.tsv");
    std::string row;
    MAGP_CHECK(std::getline(table, row));
    const std::string networks = folder + "networks/";
    while (std::getline(table, row))
    {
        std::string name = row.substr(0, row.find('\t'));
        const std::string shape = ShapeOf(ReadNetwork(networks + name).network);
        MAGP_CHECK_EQ(name.append("\t").append(shape), row);
    }
}

void
NsfnetIsThePublicOne()
{
    const Network own = Nsfnet();
    MAGP_CHECK_EQ(ShapeOf(own), "14\t21\t1\t0");
    const std::string folder = TestData();
    if (folder.empty())
    {
        return;
    }
    const Network known = ReadNetwork(folder + "reference/nsfnet.csv").network;
    for (LinkId link : known.LinkIds())
    {
        MAGP_CHECK_EQ(own.LinkName(link), known.LinkName(link));
        MAGP_CHECK_NEAR(own.GetLinks()[link].lengthKm, known.GetLinks()[link].lengthKm, 40);
    }
}

Suite g_formatsSuite("magp-formats",
                     {{"each format is recognised", EachFormatIsRecognised},
                      {"formats agree on the same facts", FormatsAgreeOnTheSameFacts},
                      {"our own format keeps every digit", OwnFormatKeepsEveryDigit},
                      {"gaps are filled and noted", GapsAreFilledAndNoted},
                      {"drawings give no lengths", DrawingsGiveNoLengths},
                      {"JSON follows its flags", JsonFollowsItsFlags},
                      {"files cut short are refused", CutShortFilesAreRefused},
                      {"faults and limits are named", FaultsAndLimitsAreNamed},
                      {"damaged files never crash", DamagedFilesNeverCrash},
                      {"bridges are the links that split", BridgesAreTheLinksThatSplit}});

Suite g_publicFormatsSuite("magp-public-formats",
                           {{"public files give their rows", PublicFilesGiveTheirRows},
                            {"NSFNET is the public one", NsfnetIsThePublicOne}});

} // namespace

} // namespace ns3::magp::test
