// The results of one assessment: its summary and plots, and the member that is chosen.

import { overview } from "./bars.js";
import { byId, counted, drawing, element, items } from "./dom.js";
import { markRow, recordOf, showPage } from "./table.js";

export function showResults(results, source) {
  const { count, headings, page, summary, remarks } = results;
  const members = page.rows.map(({ cells }) => recordOf(headings, cells));
  const [onDemands, ...onGaps] = summary;
  byId("source").textContent = `${source} · ${results.program}`;
  byId("summary").classList.toggle("bad", members[0].utilisation > 1);
  byId("summary").replaceChildren(
    element("p", { class: "verdict" }, onDemands),
    ...onGaps.map((line) => element("p", {}, element("strong", {}, line))),
    ...remarks.map((remark) => element("p", {}, `Note: ${remark}`)),
  );
  byId("advice").textContent = "";
  byId("search").value = "";
  byId("results").classList.toggle("single", count === 1);
  byId("table-title").textContent = count > 1 ? "Every member, worst first" : "The row of results";
  byId("overview").replaceChildren(...(count > 1 ? overview(members, count) : []));
  byId("all-cautions").replaceChildren(...(count > 1 ? allCautions(results) : []));
  showPage(headings, page);
  showMember(results, results.member);
  byId("results").hidden = false;
}

export function showMember(results, { row, cells, section, curve, cautions, routine }) {
  markRow(row);
  byId("member-title").textContent = recordOf(results.headings, cells).id;
  byId("member-outcome").replaceChildren(outcome(results, cells));
  byId("member-figures").replaceChildren(drawing(section), drawing(curve));
  byId("member-notes").replaceChildren(
    ...notes("Cautions", cautions, "cautions"),
    ...notes("Routine assumptions", routine, "routine"),
  );
}

/** A member's chief results, as terms and values. */
export function outcome({ headings, units: { moment, force } }, cells) {
  const member = recordOf(headings, cells);
  const facts = [strength("Moment", member, "moment", moment)];
  if (member[`shear_${force.ending}`]) facts.push(strength("Shear", member, "shear", force));
  facts.push(utilisation(member));
  facts.push(fact("Fails first by", member.mode, "by the best estimates", "secondary"));
  const gaps = [member.not_checked, "fatigue", "deflection"].filter(Boolean).join("; ");
  facts.push(fact("NOT checked", gaps.replaceAll(";", ","), "", "gaps"));
  return element("dl", {}, ...facts);
}

function strength(name, member, column, unit) {
  const text = (heading) => {
    const value = Number(member[`${heading}_${unit.ending}`]);
    return `${value.toFixed(1)} ${unit.name}`.replaceAll(" ", "\u00a0");
  };
  return fact(`${name}, lower bound`, text(`${column}_lower`), `best estimate ${text(column)}`);
}

function utilisation({ utilisation, governs }) {
  if (utilisation === "") return fact("Utilisation", "–", "no demand was checked");
  const isOver = utilisation > 1;
  const meaning = isOver ? "NOT shown to be adequate" : "within the lower bound";
  return fact("Utilisation", utilisation, `${governs}: ${meaning}`, isOver && "over");
}

function fact(term, value, remark, kind) {
  const words = element("dd", {}, element("b", {}, value), element("span", {}, remark));
  return element("div", { class: kind }, element("dt", {}, term), words);
}

function notes(title, sentences, kind) {
  if (!sentences.length) return [];
  const list = element("ul", {}, ...items(sentences));
  return [element("div", { class: kind }, element("h4", {}, title), list)];
}

function allCautions({ cautions, unlisted, count }) {
  if (!cautions.length) return [];
  const lines = cautions.map(([text, members]) =>
    element(
      "li",
      {},
      element("b", {}, `${counted(members)} of ${counted(count)}`),
      element("span", {}, text),
    ),
  );
  const more = `Further cautions (${counted(unlisted)}) are in the members' own notes.`;
  return [
    element("h3", {}, "Cautions in the whole table"),
    element("ul", {}, ...lines),
    ...(unlisted ? [element("p", { class: "hint" }, more)] : []),
  ];
}
