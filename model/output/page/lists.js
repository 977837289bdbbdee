// SPDX-License-Identifier: GPL-2.0-only
// Sums and extremes of lists that can be too long to spread into arguments.

const itself = (value) => value;

export function sum(items, value = itself) {
  return items.reduce((total, item) => total + value(item), 0);
}

/** The first item with the highest value, or null. Values of null do not count. */
export function highest(items, value) {
  let [best, most] = [null, -Infinity];
  for (const item of items) {
    const own = value(item);
    if (own !== null && own > most) {
      [best, most] = [item, own];
    }
  }
  return best;
}

/** The least and the greatest value, which are infinite if there are none. */
export function extent(items, value = itself) {
  const values = items.map(value).filter((own) => own !== null);
  return [values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export function range(count) {
  return Array.from({length: count}, (_, i) => i);
}

export function addTo(map, key, amount) {
  map.set(key, (map.get(key) || 0) + amount);
}
