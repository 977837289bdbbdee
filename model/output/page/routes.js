// SPDX-License-Identifier: GPL-2.0-only
// Where the plan sends traffic, by the rules of model/planning/magp-plan.h. An arc is twice its
// link's index, plus 1 if it runs from the link's target to its source.
import {addTo, highest, sum} from "./lists.js";

export const FRACTION_SLACK = 1e-7;

export const isPrimary = (tunnel) => tunnel.primary === null;

export function arcOf(network, link, from) {
  return 2 * link + (network.links[link].source === from ? 0 : 1);
}

export function tunnelArcs(network, tunnel) {
  return tunnel.links.map((link, i) => arcOf(network, link, tunnel.nodes[i]));
}

function routeOf(network, demand, tunnel) {
  const own = tunnelArcs(network, tunnel);
  if (isPrimary(tunnel)) {
    return own;
  }
  const primary = tunnelArcs(network, demand.tunnels[tunnel.primary]);
  return primary.slice(0, tunnel.branch).concat(own, primary.slice(tunnel.rejoin));
}

/** The routes, each with its share, that the plan gives for one cut, or for none. */
function plannedRoutes(network, demand, cut) {
  const shareOf = (tunnel) =>
    ((cut && tunnel.on_cut.find((entry) => entry.cut === cut.id)) || tunnel).share;
  return demand.tunnels.filter((tunnel) => shareOf(tunnel) > 0).map(
    (tunnel) => ({arcs: routeOf(network, demand, tunnel), share: shareOf(tunnel)}));
}

const totalOf = (routes) => sum(routes, (route) => route.share);

/**
 * The routes that carry something under `cut`, which may be null or several. Without fallbacks, the
 * nodes may piece more together from what is left of the detours, and then `atLeast` is set.
 */
function routesUnder(network, demand, cut) {
  const isUp = ({arcs}) => !cut || !arcs.some((arc) => cut.links.includes(arc >> 1));
  if (!cut || !cut.parts) {
    return {routes: plannedRoutes(network, demand, cut).filter(isUp), atLeast: false};
  }
  const fallbackRoutes = (fallback) => fallback.map(
    ({tunnel, share}) => ({arcs: routeOf(network, demand, demand.tunnels[tunnel]), share}));
  const choices = [plannedRoutes(network, demand, null), ...(demand.fallbacks ?
    demand.fallbacks.map(fallbackRoutes) :
    cut.parts.map((part) => routesUnder(network, demand, part).routes).filter(totalOf))];
  const intact = choices.find((routes) => routes.every(isUp));
  if (intact || demand.fallbacks) {
    return {routes: intact || [], atLeast: false};
  }
  const routes = highest(choices.map((all) => all.filter(isUp)), totalOf);
  return {routes, atLeast: demand.tunnels.length > 1 || demand.scheme === "rerouted"};
}

export const mayGetMore = (network, demand, cut) => routesUnder(network, demand, cut).atLeast;

export function plannedFraction(network, demand, cut) {
  return demand.carried ? totalOf(routesUnder(network, demand, cut).routes) : null;
}

/** The fraction of a demand that each arc carries. */
export function flowUnder(network, demand, cut) {
  const flow = new Map();
  for (const {arcs, share} of routesUnder(network, demand, cut).routes) {
    arcs.forEach((arc) => addTo(flow, arc, share));
  }
  return flow;
}

/** Whether a cut crosses a primary, moves a tunnel's share, or was seen to do something. */
export function touches(demand, cut) {
  const names = (entry) => entry.cut === cut.id;
  const crosses = (tunnel) => isPrimary(tunnel) && tunnel.links.some((l) => cut.links.includes(l));
  return demand.tunnels.some((tunnel) => crosses(tunnel) || tunnel.on_cut.some(names)) ||
    Boolean(demand.got && demand.got.cuts.some(names));
}

/** The bit/s that each link gains under a cut, over all demands and both directions. */
export function loadShift({network, demands}, cut) {
  const shift = new Map();
  for (const demand of demands.filter((one) => touches(one, cut))) {
    for (const [state, sign] of [[cut, 1], [null, -1]]) {
      flowUnder(network, demand, state).forEach(
        (share, arc) => addTo(shift, arc >> 1, sign * share * demand.rate_bps));
    }
  }
  return shift;
}

/** What the plan reserves: for each link, an entry for each direction. */
export function reservations({network, plan}) {
  const nothing = {primary_bps: 0, spare_bps: 0};
  const byLink = network.links.map(() => [nothing, nothing]);
  for (const entry of plan ? plan.capacity : []) {
    byLink[entry.link][arcOf(network, entry.link, entry.from) & 1] = entry;
  }
  return byLink;
}

export const reservedBps = (entry) => entry.primary_bps + entry.spare_bps;
