// The plots of the worst members, as bars. They only lay out numbers of the results table.

import { element } from "./dom.js";

const MOST_BARS = 12;
// A greater utilisation runs off the scale, so that it does not squash the others.
const LONGEST = 3;

/** The figures for these members, which are records by heading, worst first. */
export function overview(members, count) {
  const worst = members.slice(0, MOST_BARS);
  const which = count > MOST_BARS ? " Only the worst members are shown." : "";
  const loaded = worst.filter((member) => member.utilisation !== "");
  return [...(loaded.length ? [utilisations(loaded, which)] : []), ratios(worst, which)];
}

function utilisations(members, which) {
  const top = Math.min(Math.max(1.25, Math.ceil(2 * members[0].utilisation) / 2), LONGEST);
  const rows = members.map(({ id, utilisation }) => ({
    id,
    bars: [bar(utilisation / top, utilisation > 1 ? "over" : "within"), limit(1 / top)],
    text: utilisation,
  }));
  const ticks = [0, 0.5, 1, 1.5, 2, 2.5, 3].filter((tick) => tick <= top);
  const caption = "The demand over the lower bound. Past the line, the demand exceeds it.";
  const cut = members[0].utilisation > top ? ` The bars stop at ${top}.` : "";
  return figure("Utilisation", rows, ticks, top, caption + cut + which);
}

function ratios(members, which) {
  const top = Math.max(1, ...members.map((member) => Number(member.moment_ratio)));
  const rows = members.map(({ id, moment_ratio: estimate, moment_ratio_lower: lower }) => ({
    id,
    bars: [bar(estimate / top, "estimate"), bar(lower / top, "within")],
    text: `${Number(lower).toFixed(2)} / ${Number(estimate).toFixed(2)}`,
  }));
  const caption = "The lower bound is solid, and the best estimate is outlined.";
  return figure("Share of the sound moment that is left", rows, [0, 0.5, 1], top, caption + which);
}

const percent = (share) => `${100 * Math.min(share, 1)}%`;
const bar = (share, kind) =>
  element("i", { class: `bar ${kind}`, style: `width: ${percent(share)}` });
const limit = (share) => element("i", { class: "limit", style: `left: ${percent(share)}` });

function figure(title, rows, ticks, top, caption) {
  const cells = rows.flatMap(({ id, bars, text }) => [
    element("span", { class: "name", title: id }, id),
    element("span", { class: "track" }, ...bars),
    element("span", { class: "value" }, text),
  ]);
  const marks = ticks.map((tick) =>
    element("span", { style: `left: ${percent(tick / top)}` }, tick),
  );
  const described = `${title}: ${rows.map(({ id, text }) => `${id}, ${text}`).join("; ")}`;
  const plot = element(
    "div",
    { class: "bars", role: "img", "aria-label": described },
    ...cells,
    element("span", { class: "axis" }, ...marks),
  );
  return element("figure", {}, element("h3", {}, title), plot, element("figcaption", {}, caption));
}
