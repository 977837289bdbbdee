// SPDX-License-Identifier: GPL-2.0-only

#include "magp-input-test.h"

#include <random>

namespace ns3::magp::test
{

namespace
{

std::string
EdgesOf(const std::string& text, const ReadOptions& options = {})
{
    return LinksAsText(ParseNetwork(text, "f", options).network);
}

std::string
EdgeNotes(const std::string& text)
{
    return NotesAsText(ParseNetwork(text, "f").notes);
}

void
SavedFormsAgree()
{
    for (const char* text : {
             "source,target,length_km\ns,t,1200.5\nt,u,30\n",
             ("\xEF\xBB\xBF\"From\",\"To\",\"Distance (km)\",\r\n"
              "\"s\",\"t\",\"1,200.5\",\r\n,,,\r\nt,u,30,"),
             "sep=;\nLinks, 2024\n\nNode A;Node Z;Length\ns;t;1.200,5\nt;u;30\n",
             "length_m\tsrc\tdst\tnote\n1200500\ts\tt\t\"two\nlines\"\n30000\tt\tu\t\n",
             "Links from A to B\n3\n2\ns t 1200.5 # long\nt\tu   30\n",
             "Nodes: 3\nLinks: 2\ns t 1200,5\nt u 30km\n",
             "# source target length (km)\ns t 1200.5\n% note\nt u 30\n",
             "s;t;1 200,5\nt;u;30\n",
             "s, t, 1200.5,\nt, u, 3e1,\n",
             "| source | target | km |\n|---|---|---|\n| s | t | 1200.5 |\n| t | u | 30 |\n",
         })
    {
        MAGP_CHECK_EQ(EdgesOf(text), "s>t 1200.5 1\nt>u 30 1\n");
    }
}

/// Writes one random table with a random separator, decimal mark, quoting and line end.
void
RandomlySavedFormsAgree()
{
    std::mt19937 random(7);
    const std::string names[] = {"a", "s", "t", "New York", "7", "node1", "node2", "x,y", "to"};
    for (int round = 0; round < 200; ++round)
    {
        const char separator = ",;\t| "[random() % 5];
        const char decimal = random() % 2 == 0 ? '.' : ',';
        const bool quoteAll = random() % 3 == 0;
        const std::string lineEnd = random() % 2 == 0 ? "\n" : "\r\n\r\n";
        std::string text = random() % 2 == 0 ? "A title" + lineEnd : "";
        const auto addRow = [&](std::initializer_list<std::string> cells) {
            for (const std::string& cell : cells)
            {
                text +=
                    quoteAll || cell.find(separator) != std::string::npos ? '"' + cell + '"' : cell;
                text += separator;
            }
            text.replace(text.size() - 1, 1, lineEnd);
        };
        addRow({"Source", "DEST", "length_km"});
        std::string wanted;
        for (int row = 0; row < 6; ++row)
        {
            const size_t from = random() % 8;
            const std::string& to = names[from + 1 + random() % (8 - from)];
            const std::string whole = std::to_string(random() % 3000);
            addRow({names[from], to, whole + decimal + "25"});
            wanted.append(names[from])
                .append(">")
                .append(to)
                .append(" ")
                .append(whole)
                .append(".25 1\n");
        }
        MAGP_CHECK_EQ(EdgesOf(text), wanted);
    }
}

void
ThousandsAreNeverGuessed()
{
    MAGP_CHECK_EQ(EdgesOf("a,b,1.130\n"), "a>b 1.13 1\n");
    MAGP_CHECK_EQ(EdgesOf("a;b;1.130\nb;c;2,5\n"), "a>b 1130 1\nb>c 2.5 1\n");
    MAGP_CHECK_HAS(EdgeNotes("a;b;1,130\n"), "decimal mark");
    MAGP_CHECK_HAS(NetworkRefusal("a;b;1.130\nb;c;700\n"),
                   "f:1: '1.130' may hold decimals or thousands");
    MAGP_CHECK_HAS(NetworkRefusal("source,target,cost\na,b,\"1,130\"\n"), "f:2: '1,130' may");
}

void
ColumnsSettleDoubt()
{
    const std::string withIds = "0,0,1\n1,1,2\n2,2,0\n";
    MAGP_CHECK_HAS(NetworkRefusal(withIds), "options.columns=id,source,target");
    MAGP_CHECK_EQ(EdgesOf(withIds, {"id,source,target"}), "0>1 100 1\n1>2 100 1\n2>0 100 1\n");
    MAGP_CHECK_EQ(EdgesOf("von,nach,preis\na,b,3\n", {"source,target,cost"}), "a>b 100 3\n");
    const std::string weighted = "source,target,weight\na,b,3\n";
    MAGP_CHECK_HAS(EdgeNotes(weighted), "'weight' was read as the cost");
    MAGP_CHECK_EQ(EdgesOf(weighted, {"weight=length_km"}), "a>b 3 1\n");
    MAGP_CHECK_HAS(NetworkRefusal(weighted, {"source,target,colour"}),
                   "options.columns names 'colour'");
    MAGP_CHECK_HAS(NetworkRefusal(withIds, {"source,cost,p"}), "options.columns must name");
}

void
ArcsAreFolded()
{
    const std::string arcs = "a b 5\nb a 5\nb c 7\nc b 9\nc a 1\n";
    MAGP_CHECK_EQ(EdgesOf(arcs), "a>b 5 1\nb>c 9 1\nc>a 1 1\n");
    MAGP_CHECK_HAS(EdgeNotes(arcs), "one way only: c--a (line 5)");
    MAGP_CHECK_HAS(EdgeNotes(arcs), "disagree");
    MAGP_CHECK_EQ(ParseNetwork(arcs, "f", {"", false}).network.GetLinks().size(), 5);
    MAGP_CHECK_EQ(EdgesOf("a b 5\na b 9\nb a 9\nb a 5\n"), "a>b 5 1\na>b 9 1\n");
    MAGP_CHECK_EQ(EdgesOf("a b 5\na b 5\nb b 1\n"), "a>b 5 1\na>b 5 1\n");
    MAGP_CHECK_HAS(EdgeNotes("a b\nb a\nb c\nc d\nd a\n"), "ReadOptions::arcs=true");
}

void
ProbabilityAndCapacityAreRead()
{
    const std::string text =
        "source,target,p,Capacity (Mbps)\na,b,10%,100\nb,c,0.3,1Gbps\nc,a,0,\n";
    const NetworkFile file = ParseNetwork(text, "f");
    MAGP_CHECK_EQ(LinksAsText(file.network), "a>b 100 1 100 Mbps\nb>c 100 1 1 Gbps\nc>a 100 1\n");
    MAGP_CHECK_NEAR(file.network.GetLinks()[0].p, 0.25, 1e-12);
    MAGP_CHECK(file.network.lengthsAssumed);
    MAGP_CHECK_HAS(NotesAsText(file.notes), "ReadOptions::ignoreCapacity");
    MAGP_CHECK_EQ(EdgesOf(text, {"", {}, true}), "a>b 100 1\nb>c 100 1\nc>a 100 1\n");
}

void
FaultyRowsAreNamed()
{
    const std::pair<const char*, const char*> cases[] = {
        {"source,target,length_km\na,b,-4\n", "f:2: length_km must not be negative"},
        {"source,target,length_km\na,b,4\nb,c", "f:3: this row has 2 cells"},
        {"source,target,length_km\na,b,4,5\n", "f:2: this row has 4 cells"},
        {"source,target,length_km\na,b,\n", "f:2: this row has no length_km"},
        {"source,target\n\"a,b\n", "f:2: a quote is never closed"},
        {"source,target\na,b\n#N/A,b\n", "f:3: the source is the spreadsheet error"},
        {"source,target\n", "no links"},
        {"source,target,length (ft)\na,b,1\n", "f:1: the unit"},
        {"source,target,dist,len\na,b,1,2\n", "both stand for length_km"},
        {"source,target,p\na,b,0\n", "p is 0 on every link"},
        {"3\n3\na b 1\nb c 2\n", "cut short"},
        {"1\n2\n3\na b 1\nb c 2\n", "f:3: cannot tell the columns"},
        {"a,b,NaN\na,c,1\n", "f:1: cannot tell the columns"},
        {"0 1 1 5\n1 2 0 1\n2 0 0 1\n", "options.columns"},
        {"My links\nParis Rome\nRome Oslo\n", "f:1: no other row names 'My'"},
        {"graph {\n a -- b\n}\n", "Graphviz"},
    };
    for (const auto& [text, cause] : cases)
    {
        MAGP_CHECK_HAS(NetworkRefusal(text), cause);
    }
    MAGP_CHECK_HAS(EdgeNotes("Oslo Rome\nrome Paris\n"), "'Rome' and 'rome'");
}

Suite g_edgeListSuite("magp-edge-list",
                      {{"saved forms agree", SavedFormsAgree},
                       {"randomly saved forms agree", RandomlySavedFormsAgree},
                       {"thousands are never guessed", ThousandsAreNeverGuessed},
                       {"columns settle doubt", ColumnsSettleDoubt},
                       {"arcs are folded", ArcsAreFolded},
                       {"p and capacity are read", ProbabilityAndCapacityAreRead},
                       {"faulty rows are named", FaultyRowsAreNamed}});

} // namespace

} // namespace ns3::magp::test
