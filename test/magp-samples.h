// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SAMPLES_H
#define MAGP_SAMPLES_H

#include <string>
#include <string_view>
#include <utility>

namespace ns3::magp::test
{

using Sample = std::pair<std::string_view, std::string_view>; ///< A name and a file's text.

/// One network in each format: A--B, B--C, C--A and C--D, with all that the format can hold.
constexpr Sample NETWORK_SAMPLES[] = {
    {"edge list",
     "source,target,length_km,cost,capacity\nA,B,100,2,1Gbps\nB,C,200,3,\nC,A,300,4,\nC,D,400,5,"
     "\n"},
    {"networkx edge list",
     "A B {'length': 100, 'cost': 2}\nB C {'length': 200, 'cost': 3}\n"
     "C A {'length': 300, 'cost': 4}\nC D {'length': 400, 'cost': 5, 'note': 'a, b: c'}\n"},
    {"GML", R"(Creator "a [test]" # a comment
graph [ label "Sample &amp; co"
  node [ id 0 label "A" Longitude 10 Latitude 50 ]
  node [ id 1 label "&#66;" Longitude 11 Latitude 50 graphics [ x 1 y 2 ] ]
  node [ id 2 label "C" Longitude 11 Latitude 51 note "] # [" ]
  node [ id 3 label "D" Longitude 12 Latitude 52 ]
  edge [ source 0 target 1 cost 2 LinkSpeed "1" LinkSpeedRaw 1e9 ]
  edge [ source 1 target 2 cost 3 ] edge [ source 2 target 0 cost 4 ]
  edge [ source 2 target 3 cost 5 ]
])"},
    {"GraphML", R"(<?xml version="1.0"?>
<graphml><key id="a" for="node" attr.name="Longitude"/><key id="b" for="node" attr.name="lat"/>
<key id="c" for="edge" attr.name="cost"><default>5</default></key>
<graph edgedefault="undirected">
<node id="A"><data key="a">10</data><data key="b">50</data></node>
<node id="B"><data key="a">11</data><data key="b">50</data></node>
<node id="C"><data key="a">11</data><data key="b">51</data></node>
<node id="D"><data key="a">12</data><data key="b">52</data></node>
<edge source="A" target="B"><data key="c">2</data></edge>
<edge source="B" target="C"><data key="c">3</data></edge>
<edge source="C" target="A"><data key="c">4</data></edge><edge source="C" target="D"/>
</graph></graphml>)"},
    {"SNDlib native", R"(?SNDlib native format; type: network; version: 1.0
META (
  unit = GBITPERSEC
)
NODES (
  A ( 10 50 )
  B ( 11 50 )
  C ( 11 51 )
  D ( 12 52 )
)
LINKS (
  L1 ( A B ) 1 0 2 0 ( 40 3 )
  L2 ( B C ) 0 0 3 0 ( )
  L3 ( C A ) 0 0 4 0 ( )
  L4 ( C D ) 0 0 5 0 ( )
)
DEMANDS (
  D1 ( A C ) 1 0.25 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P1 ( L3 )
  )
))"},
    {"SNDlib XML", R"(<network><meta><unit>GBITPERSEC</unit></meta><networkStructure>
<nodes coordinatesType="geographical">
<node id="A"><coordinates><x>10</x><y>50</y></coordinates></node>
<node id="B"><coordinates><x>11</x><y>50</y></coordinates></node>
<node id="C"><coordinates><x>11</x><y>51</y></coordinates></node>
<node id="D"><coordinates><x>12</x><y>52</y></coordinates></node></nodes><links>
<link><source>A</source><target>B</target><routingCost>2</routingCost>
<preInstalledModule><capacity>1</capacity></preInstalledModule></link>
<link><source>B</source><target>C</target><routingCost>3</routingCost></link>
<link><source>C</source><target>A</target><routingCost>4</routingCost></link>
<link><source>C</source><target>D</target><routingCost>5</routingCost></link>
</links></networkStructure><demands>
<demand><source>A</source><target>C</target><demandValue>0.25</demandValue></demand>
</demands></network>)"},
    {"node-link JSON", R"({"directed": false, "graph": {"demands": {"0": {"2": 250}}},
"nodes": [{"id": 0, "name": "A", "pos": [10, 50]}, {"id": 1, "name": "B", "pos": [11, 50]},
          {"id": 2, "name": "C", "pos": [11, 51]}, {"id": 3, "name": "D", "pos": [12, 52]}],
"edges": [{"source": 0, "target": 1, "cost": 2}, {"source": 1, "target": 2, "cost": 3},
          {"source": 2, "target": 0, "cost": 4}, {"source": 2, "target": 3, "cost": 5}]})"},
    {"magp-network", R"({"format": "magp-network", "version": 1,
"nodes": [{"name": "A"}, {"name": "B"}, {"name": "C"}, {"name": "D", "x": 1, "y": 2}],
"links": [{"source": "A", "target": "B", "length_km": 100, "cost": 2, "capacity_bps": 1e9},
          {"source": "B", "target": "C", "length_km": 200, "cost": 3},
          {"source": "C", "target": "A", "length_km": 300, "cost": 4},
          {"source": "C", "target": "D", "length_km": 400, "cost": 5}],
"risks": [{"name": "duct", "links": [0, 2], "p": 0.1}, {"name": "site", "node": "B", "p": 0.1}]})"},
    {"Inet",
     "4 4\n0\t10\t50\n1\t11\t50\n2\t11\t51\n3\t12\t52\n0 1 100\n1 2 200\n2 0 300\n2 3 400\n"},
    {"Rocketfuel map",
     "0 @Aa,+X + bb (2) &1 -> <1> <2> {-9} =a.example r0\n1 @Bb,+X (2) -> <0> <2> =b.example r0\n"
     "2 @Cc,+X (3) -> <0> <1> <3> =c.example r0\n3 @Dd,+X (1) -> <2> =d.example! r1\n"},
    {"adjacency matrix", ",A,B,C,D\nA,0,100,300,0\nB,100,0,200,0\nC,300,200,0,400\nD,0,0,400,0\n"},
    {"adjacency matrix", "4\n0 1 1 0\n0 1 0\n0 1\n0\n"},
    {"Repetita",
     "NODES 4\nlabel x y\nA 10 50\nB 11 50\nC 11 51\nD 12 52\n\n"
     "EDGES 4\nlabel src dest weight bw delay\n"
     "e0 0 1 2 1000 500\ne1 1 2 3 1000 1000\ne2 2 0 4 1000 1500\ne3 2 3 5 1000 2000\n"},
    {"ndnSIM",
     "router\nA NA 1 1\nB NA 1 2\nC NA 2 1\nD NA 2 2\n\nlink\n"
     "A B 1Gbps 2 1ms 10\nB C 1Gbps 3 2ms\nC A 1Gbps 4 3ms\nC D 1Gbps 5 4ms\n"},
    {"BRITE",
     "Topology: ( 4 Nodes, 4 Edges )\nModel (1 - RTWaxman): 4 1000 100\n\nNodes: ( 4 )\n"
     "0 0 0 2 2 -1 RT_NODE\n1 3 0 2 2 -1 RT_NODE\n2 0 4 3 3 -1 RT_NODE\n3 0 9 1 1 -1 RT_NODE\n\n"
     "Edges: ( 4 )\n0 0 1 3 0.1 10 -1 -1 E_RT U\n1 1 2 5 0.2 10 -1 -1 E_RT U\n"
     "2 2 0 4 0.1 10 -1 -1 E_RT U\n3 2 3 5 0.2 10 -1 -1 E_RT U\n"},
    {"HPCC", "4 1 4\n2\n0 1 40Gbps 1us 0\n1 2 40Gbps 2us 0\n2 0 40Gbps 3us 0\n2 3 40Gbps 4us 0\n"},
    {"pyNTM",
     "INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\tname\tcost\tcapacity\n"
     "A\tB\ta\t2\t40\nB\tC\tb\t3\t40\nC\tA\tc\t4\t40\nC\tD\td\t5\t40\n\n"
     "NODES_TABLE\nname\tlon\tlat\nA\t1\t2\n\n"
     "DEMANDS_TABLE\nsource\tdest\ttraffic\tname\nA\tC\t7\td1\n"},
    {"Net2Plan", R"(<network version="5"><node id="1" name="A"/><node id="2" name="B"/>
<node id="3" name="C"/><node id="4" name="D"/><layer demandTrafficUnitsName="Gbps">
<link originNodeId="1" destinationNodeId="2" capacity="25" lengthInKm="100"/>
<link originNodeId="2" destinationNodeId="3" capacity="25" lengthInKm="200"/>
<link originNodeId="3" destinationNodeId="1" capacity="25" lengthInKm="300"/>
<link originNodeId="3" destinationNodeId="4" capacity="25" lengthInKm="400"/>
<demand ingressNodeId="1" egressNodeId="3" offeredTraffic="0.25"/></layer></network>)"},
};

inline std::string
NetworkSample(std::string_view format)
{
    for (const auto& [name, text] : NETWORK_SAMPLES)
    {
        if (name == format)
        {
            return std::string(text);
        }
    }
    return "";
}

/// Tables for the "magp-network" sample. A name starts with the kind of table.
constexpr Sample TABLE_SAMPLES[] = {
    {"demands", "source,target,rate,q,mfp\nA,B,10Gbps,50%,0.05\n\"C\",D,,0,1\n"},
    {"demands in words", "Title\n\nFrom;To;Rate (Mbit/s);Availability\nA;C;1.250,5;99,9 %\n"},
    {"demands in a matrix", ",A,B,C,D\nA,0,1,2,3\nB,4,0,5,6\nC,7,8,0,9\nD,1,2,3,0\n"},
    {"demands on one line", "0 1 2 3 4 0 5 6 7 8 0 9 1 2 3 0\n"},
    {"demands of Repetita", "DEMANDS 2\nlabel src dest bw\nd0 0 1 500\nd1 2 2 700\n"},
    {"schedule", "time,link,duration\n1h,A--B,12h\n1:30:00,3,10ms\n5d,duct,never\n"},
    {"schedule of events", "# t source target event\n1 A B down\n2 A B up\n"},
    {"risks", "name,p,links,node\nriver,1%,0 B--C,\nriver,,C--D #3,\n,0.02,,A\n"},
};

} // namespace ns3::magp::test

#endif // MAGP_SAMPLES_H
