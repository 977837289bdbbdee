// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-draft.h"

#include "ns3/magp-failure-rates.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace ns3::magp::io
{

namespace
{

constexpr size_t UNPAIRED = SIZE_MAX;

auto
ValuesOf(const DraftLink& link)
{
    return std::tie(link.lengthKm,
                    link.cost,
                    link.p,
                    link.capacityBps,
                    link.delayS,
                    link.reliability.mtbfS,
                    link.reliability.mttrS,
                    link.reliability.availability);
}

auto
SortedEnds(const DraftLink& link)
{
    return std::minmax(link.source, link.target);
}

std::string
EntryName(const DraftLink& link)
{
    return link.source + "--" + link.target +
           (link.line != 0 ? " (line " + std::to_string(link.line) + ")" : "");
}

/// @return the indices of the entries, with those that @p less finds equal next to each other
template <typename Less>
std::vector<size_t>
Grouped(const std::vector<DraftLink>& links, const Less& less)
{
    std::vector<size_t> order(links.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return less(links[a], links[b]);
    });
    return order;
}

/// Pairs opposite entries that @p less finds equal and that have no partner yet, earliest first.
template <typename Less>
void
PairOpposites(const std::vector<DraftLink>& links, const Less& less, std::vector<size_t>& partner)
{
    std::vector<size_t> waiting; // All run the same way.
    size_t next = 0;
    for (size_t i : Grouped(links, less))
    {
        if (partner[i] != UNPAIRED || links[i].undirected)
        {
            continue;
        }
        if (!waiting.empty() && less(links[waiting.back()], links[i]))
        {
            next = waiting.size();
        }
        if (next < waiting.size() && links[waiting[next]].source != links[i].source)
        {
            partner[i] = waiting[next];
            partner[waiting[next++]] = i;
        }
        else
        {
            waiting.push_back(i);
        }
    }
}

bool
ByEnds(const DraftLink& a, const DraftLink& b)
{
    return SortedEnds(a) < SortedEnds(b);
}

/// @return each entry's opposite. Among parallel ones, those with the same values pair first.
std::vector<size_t>
FindOpposites(const std::vector<DraftLink>& links)
{
    std::vector<size_t> partner(links.size(), UNPAIRED);
    const auto byEndsAndValues = [](const DraftLink& a, const DraftLink& b) {
        return SortedEnds(a) != SortedEnds(b) ? ByEnds(a, b) : ValuesOf(a) < ValuesOf(b);
    };
    PairOpposites(links, byEndsAndValues, partner);
    PairOpposites(links, ByEnds, partner);
    return partner;
}

/// Keeps the worse of each value, so that the result does not depend on which entry came first.
void
KeepWorse(DraftLink& link, const DraftLink& other)
{
    link.lengthKm = std::max(link.lengthKm, other.lengthKm);
    link.cost = std::max(link.cost, other.cost);
    link.delayS = std::max(link.delayS, other.delayS);
    link.p = std::max(link.p, other.p);
    const auto odds = [](const Reliability& own) {
        const FailureRates usual;
        return std::tuple(OwnCutsPerYear(own, usual).value_or(0) *
                              own.mttrS.value_or(usual.meanRepairS),
                          own.mttrS,
                          own.mtbfS,
                          own.availability);
    };
    link.reliability =
        odds(other.reliability) > odds(link.reliability) ? other.reliability : link.reliability;
    if (other.capacityBps)
    {
        link.capacityBps = std::min(link.capacityBps.value_or(UNLIMITED), *other.capacityBps);
    }
}

/// Merges each entry into the earlier one that @p into names for it, if it names one.
void
MergeEntries(std::vector<DraftLink>& links,
             const std::vector<size_t>& into,
             std::vector<std::string>& notes)
{
    std::vector<std::string> differing;
    for (size_t i = 0; i < links.size(); ++i)
    {
        if (into[i] < i && ValuesOf(links[into[i]]) != ValuesOf(links[i]))
        {
            differing.push_back(EntryName(links[i]));
            KeepWorse(links[into[i]], links[i]);
        }
    }
    std::vector<DraftLink> kept;
    for (size_t i = 0; i < links.size(); ++i)
    {
        if (into[i] > i)
        {
            kept.push_back(std::move(links[i]));
        }
    }
    links = std::move(kept);
    if (!differing.empty())
    {
        notes.push_back(
            "the entries of " + Counted(differing.size(), "link") +
            " disagree, so the greater length, cost and p and the lesser capacity were kept: " +
            Listed(differing, 3));
    }
}

void
DropLoops(std::vector<DraftLink>& links, std::vector<std::string>& notes)
{
    const size_t before = links.size();
    const auto isLoop = [](const DraftLink& link) { return link.source == link.target; };
    links.erase(std::remove_if(links.begin(), links.end(), isLoop), links.end());
    if (links.size() < before)
    {
        notes.push_back("left out " + Counted(before - links.size(), "link") +
                        " from a node to itself");
    }
}

void
SettleRepeats(Draft& draft, bool merge, std::vector<std::string>& notes)
{
    std::vector<size_t> into(draft.links.size(), UNPAIRED);
    std::vector<std::string> repeats;
    size_t first = UNPAIRED;
    for (size_t i : Grouped(draft.links, ByEnds))
    {
        if (first == UNPAIRED || ByEnds(draft.links[first], draft.links[i]))
        {
            first = i;
            continue;
        }
        into[i] = first;
        repeats.push_back(EntryName(draft.links[i]));
    }
    if (repeats.empty())
    {
        return;
    }
    if (merge)
    {
        notes.push_back("the file says that it is no multigraph, so " +
                        Counted(repeats.size(), "repeated link") +
                        " counted once: " + Listed(repeats, 3));
        MergeEntries(draft.links, into, notes);
        return;
    }
    notes.push_back("kept " + Counted(repeats.size(), "parallel link") +
                    ", which can fail independently: " + Listed(repeats, 3));
}

} // namespace

// Reading arcs as parallel links would give protection that does not exist, so doubt folds them.
void
FoldArcs(Draft& draft, std::optional<bool> arcs, std::vector<std::string>& notes)
{
    DropLoops(draft.links, notes);
    const std::vector<size_t> partner = FindOpposites(draft.links);
    std::vector<std::string> oneWay;
    for (size_t i = 0; i < partner.size(); ++i)
    {
        if (partner[i] == UNPAIRED && !draft.links[i].undirected)
        {
            oneWay.push_back(EntryName(draft.links[i]));
        }
    }
    const size_t paired = partner.size() - std::count(partner.begin(), partner.end(), UNPAIRED);
    const size_t margin = draft.directed.has_value() ? 10 : 1; // It takes more to overrule a file.
    const bool looksSo = draft.directed.value_or(false) || paired > margin * oneWay.size();
    if (arcs.value_or(looksSo))
    {
        if (paired > 0)
        {
            notes.push_back(
                "folded " + Counted(paired, "arc") + " into " + Counted(paired / 2, "link") +
                ", as both directions are listed" +
                (arcs ? "" : " (ReadOptions::arcs=false keeps them as parallel links)"));
        }
        if (!oneWay.empty())
        {
            notes.push_back("made a full-duplex link of " + Counted(oneWay.size(), "arc") +
                            " listed one way only: " + Listed(oneWay, 3));
        }
        MergeEntries(draft.links, partner, notes);
    }
    else if (paired > 0 && !arcs && !draft.simple)
    {
        notes.push_back(Counted(paired / 2, "pair") +
                        " of opposite entries read as parallel links "
                        "(ReadOptions::arcs=true folds each pair into one)");
    }
    SettleRepeats(draft, draft.simple && arcs.value_or(true), notes);
}

} // namespace ns3::magp::io
