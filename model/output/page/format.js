// SPDX-License-Identifier: GPL-2.0-only
// Numbers as text. A value that is null, because it was not measured, is always a dash.

export const NONE = "–";
const DURATION_UNITS = [["h", 3600], ["min", 60], ["s", 1], ["ms", 1e-3]];
const RATE_UNITS = [["Tbps", 1e12], ["Gbps", 1e9], ["Mbps", 1e6], ["kbps", 1e3], ["bps", 1]];

function orNone(format) {
  return (value, ...rest) => (value === null ? NONE : format(value, ...rest));
}

function unitFor(units, value) {
  return units.find(([, size]) => value >= size) || units[units.length - 1];
}

/** Rounds to some significant digits, but never drops a digit before the point. */
export const short = orNone((value, digits = 3) => {
  const whole = Math.abs(value) >= 10 ** (digits - 1);
  const rounded = whole ? Math.round(value) : Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 1000 ? rounded.toLocaleString("en-US") : String(rounded);
});

export const probability = orNone((p) => (p > 0 && p < 1e-3 ? p.toPrecision(2) : p.toFixed(4)));
export const milliseconds = orNone((ms) => `${ms.toFixed(1)} ms`);
export const percent = orNone((share) => `${(100 * share).toFixed(1)}%`.replace("-0.0", "0.0"));

/** A fraction of a demand. One that falls short of the whole never reads as 100%. */
export const fraction = orNone((share) => {
  const text = short(100 * share);
  return `${text === "100" && share < 1 - 1e-7 ? "99.9" : text}%`;
});

export const durationUnit = (seconds) => unitFor(DURATION_UNITS, seconds);
export const rateUnit = (bps) => unitFor(RATE_UNITS, bps * 1.0005);

export const duration = orNone((seconds) => {
  const [name, size] = durationUnit(seconds);
  return seconds === 0 ? "0" : `${short(seconds / size)} ${name}`;
});

export const rate = orNone((bps) => {
  const [name, size] = rateUnit(bps);
  return bps === 0 ? "0" : `${short(bps / size)} ${name}`;
});

/** Two digits beyond the nines, and never rounded up to the next nine. */
export const availability = orNone((share) => {
  const decimals =
    share < 1 ? Math.min(9, Math.max(1, Math.floor(1e-6 - Math.log10(1 - share)))) : 0;
  const scale = 10 ** decimals;
  return `${(Math.floor(100 * share * scale + 1e-4) / scale).toFixed(decimals)}%`;
});

/** How the values of a column are shown, by its unit. */
export const BY_UNIT = {none: short, count: short, probability, fraction, availability,
  seconds: duration, milliseconds, bps: rate, cost: orNone((cost) => short(cost / 1e6, 4))};

export function counted(count, noun) {
  return `${short(count, 6)} ${noun}${count === 1 ? "" : "s"}`;
}

/** An estimate's interval, or null if it has none or both ends read the same. */
export function interval(estimate, format) {
  const [low, high] = [format(estimate.low), format(estimate.high)];
  return estimate.measured === null || low === high ? null : `${low} – ${high}`;
}

/** Joins the parts that are there. */
export function joined(separator, ...parts) {
  return parts.filter(Boolean).join(separator);
}
