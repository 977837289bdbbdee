#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Checks that both build files list exactly the module's files, that includes follow the
layers, that names are unique, and that few files name a scheme. With --fix, it writes the lists
first."""

import argparse
import re
import sys
from pathlib import Path

# A folder may include only itself and those before it.
LAYERS = [
    "model/support",
    "model/topology",
    "model/readers",
    "model/planning",
    "model/planning/graph",
    "model/planning/solver",
    "model/planning/availability",
    "model/planning/demand",
    "model/planning/network",
    "model/forwarding",
    "model/failure",
    "model/measurement",
    "model/results",
    "model/output",
    "helper",
    "helper/replication",
    "utils",
]
FIRST_WITH_SIMULATOR = LAYERS.index("model/forwarding")
ALLOWED_WITHOUT_SIMULATOR = {"ns3/assert.h", "ns3/log.h"}
MAY_NAME_SCHEMES = {
    "magp-plan.h",
    "magp-scheme-table.cc",
    "magp-operator-schemes.cc",
    "magp-plan-verifier.cc",
}
PRIVATE_MARK = "// Private to the module: not installed."


def layer_of(path: str) -> int:
    """The place of the deepest layer that holds the file, or -1."""
    return max((i for i, layer in enumerate(LAYERS) if path.startswith(layer + "/")), default=-1)


def folder_of(path: str) -> str:
    """The folder that a file belongs to, of which internal/ is a part."""
    return path.split("/internal/")[0] if "/internal/" in path else str(Path(path).parent)


class Tree:
    """The module's files, by their paths from its root."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.sources = self.find("model/**/*.cc", "helper/**/*.cc")
        self.headers = self.find("model/**/*.h", "helper/**/*.h")
        self.installed = [
            path
            for path in self.headers
            if "/internal/" not in path and PRIVATE_MARK not in self.read(path)
        ]
        self.by_name = {Path(path).name: path for path in self.headers}

    def find(self, *patterns: str) -> list[str]:
        paths = (path for pattern in patterns for path in self.root.glob(pattern))
        return sorted(str(path.relative_to(self.root)) for path in paths)

    def read(self, path: str) -> str:
        return (self.root / path).read_text()


def check_lists(tree: Tree, fix: bool) -> list[str]:
    lists = {
        "sources": tree.sources,
        "headers": tree.installed,
        "tests": tree.find("test/*-test-suite.cc"),
    }
    faults = []
    for name, files in lists.items():
        for build_file, opening, line, closing in (
            ("CMakeLists.txt", f"set(magp_{name}\n", "    {}\n", ")"),
            ("wscript", f"{name.upper()} = [\n", '    "{}",\n', "]"),
        ):
            text = tree.read(build_file)
            start = text.index(opening) + len(opening)
            end = text.index(closing, start)
            wanted = "".join(map(line.format, files))
            if fix and text[start:end] != wanted:
                (tree.root / build_file).write_text(text[:start] + wanted + text[end:])
                continue
            listed = set(re.findall(r"[\w./-]+", text[start:end]))
            faults += [f"{build_file} lacks {file}" for file in sorted(set(files) - listed)]
            faults += [f"{build_file} should not list {file}" for file in listed - set(files)]
    return faults


def fault_of_include(tree: Tree, path: str, included: str) -> str:
    header = tree.by_name.get(Path(included).name)
    if header is None:
        simulator = included.startswith("ns3/") and included not in ALLOWED_WITHOUT_SIMULATOR
        return "the simulator" if simulator and layer_of(path) < FIRST_WITH_SIMULATOR else ""
    if "/internal/" in header and folder_of(header) != folder_of(path):
        return "another folder's internal/"
    if layer_of(header) > layer_of(path):
        return "a later layer"
    if path in tree.installed and header not in tree.installed:
        return "what is not installed"
    return ""


def check_layers(tree: Tree) -> list[str]:
    faults = []
    for path in tree.sources + tree.headers + tree.find("utils/**/*.cc", "utils/**/*.h"):
        if layer_of(path) < 0:
            faults.append(f"{path} is in no layer")
            continue
        for included in re.findall(r'^\s*#\s*include\s*["<](.*)[">]', tree.read(path), re.M):
            if fault := fault_of_include(tree, path, included):
                faults.append(f"{path} includes {included}, which belongs to {fault}")
    return faults


def check_names(tree: Tree) -> list[str]:
    """Of two headers with one name or guard, the second is silently left out. Two types of one
    name in different folders link without a word, and then crash."""
    seen: dict[str, str] = {}
    faults = []
    for path in tree.headers:
        text = tree.read(path)
        namespace = "".join(re.findall(r"^namespace (ns3::\S+)", text, re.M))
        types = re.findall(r"^(?:class|struct) (\w+)(?: :.*)?$", text, re.M)
        guards = re.findall(r"^#ifndef (\w+_H)$", text, re.M)
        for name in [Path(path).name, *guards, *(f"{namespace}::{name}" for name in types)]:
            if seen.setdefault(name, path) != path:
                faults.append(f"{path} and {seen[name]} both use the name {name}")
    return faults


def check_schemes(tree: Tree) -> list[str]:
    """All other code asks a demand's ProtectionScheme, so that a new scheme edits none of it."""
    return [
        f"{path} names a scheme; ask SchemeOf() instead"
        for path in tree.sources + tree.headers + tree.find("utils/**/*.cc")
        if Path(path).name not in MAY_NAME_SCHEMES
        and re.search(r"\bScheme::[A-Z_]+\b", tree.read(path))
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fix", action="store_true", help="write the lists of files")
    parser.add_argument("--root", type=Path, default=Path(__file__).resolve().parent.parent)
    arguments = parser.parse_args()
    tree = Tree(arguments.root)
    faults = check_lists(tree, arguments.fix) + check_layers(tree) + check_names(tree)
    faults += check_schemes(tree)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
