// A function's block diagram, with its nested votes, and its groups' shares.

import { figure, h, level, t, table } from "./dom.js";

export const SUBSYSTEMS = ["sensors", "logic_solvers", "final_elements", "support"];
const MOST_DRAWN = 8;

function channelsOf(group) {
  const n = parseInt(group.architecture.split("oo")[1]);
  const channels = group.channels ?? Array(n > MOST_DRAWN ? 1 : n).fill({});
  return [
    channels.map((own) => h("div", { class: "channel" },
      (own.elements ?? group.elements ?? []).map((device, place) =>
        h("span", { class: device.shared && "shared" },
          device.name ?? `${t("device")} ${place + 1}`,
          device.shared && h("small", {}, ` ${t("shared")}: ${device.shared}`))),
      (own.groups ?? group.groups ?? []).map((inner) => h("div", { class: "inner" },
        h("small", {}, [inner.name, inner.architecture].filter(Boolean).join(" · ")),
        channelsOf(inner))))),
    channels.length < n && h("small", {}, `${n} ${t("like channels")}`),
  ];
}

export function diagram(sif, result) {
  const groups = SUBSYSTEMS.flatMap((subsystem) => sif[subsystem] ?? []);
  return h("div", { class: "diagram" }, result.groups.map((own, place) =>
    h("div", { class: "stage" }, h("div", { class: "group" },
      h("b", {}, own.name),
      h("small", {}, [t(own.subsystem).replace("_", " "), own.architecture].filter(Boolean).join(" · ")),
      own.architecture && channelsOf(groups[place])))));
}

export function shares(result) {
  const rows = (group, depth) => [
    [
      "↳ ".repeat(depth) + group.name,
      figure(group.pfd_avg ?? group.pfh),
      depth ? h("small", {}, t("by itself; part of the above"))
        : [h("progress", { value: group.share, max: 1 }), ` ${(group.share * 100).toFixed(1)} %`],
      group.hft ?? "–",
      level(group.sil_architecture),
    ],
    ...group.groups.flatMap((inner) => rows(inner, depth + 1)),
  ];
  const headings = ["Group", "PFDavg or PFH", "Share", "HFT", "Architecture allows"];
  return h("div", { class: "shares" }, table(headings, result.groups.flatMap((one) => rows(one, 0))));
}
