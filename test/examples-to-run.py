# SPDX-License-Identifier: GPL-2.0-only
"""The examples that ns-3's test.py runs: each one's command, whether to, and under valgrind."""

cpp_examples = [
    ("magp-adopt-ipv6", "True", "True"),
    ("magp-adopt-tcp", "True", "False"),
    ("magp-adopt-udp --traces=udp", "True", "True"),
    ("magp-compare", "True", "False"),
    ("magp-figure1 --ascii=figure1.tr", "True", "True"),
    ("magp-network-planning", "True", "False"),
    ("magp-nsfnet --cuts=20", "True", "False"),
    ("magp-own-planner", "True", "False"),
    ("magp-own-tunnels", "True", "True"),
    ("magp-repair-crew --years=5", "True", "False"),
    ("magp-paper --bifurcated=false", "True", "False"),
    ("magp-tcp-goodput --replications=2", "True", "False"),
    ("magp-voice-and-tcp", "True", "False"),
    ("magp-years --precision=0.5", "True", "False"),
]

python_examples = []
