// PFD(t) against the SIL bands, on a logarithmic scale.

import { level, svg, t } from "./dom.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [560, 250, 48, 70, 10, 40];
const YEAR = 8760;

// `curves` has the function as it is, and perhaps as changed.
export function chart(curves) {
  const end = Math.max(...curves.map((curve) => curve.horizon_h));
  const decade = (value) => Math.log10(Math.max(value, 1e-12));
  const high = Math.min(0, Math.ceil(Math.max(...curves.map((c) => decade(c.peak_pfd))) + 0.05));
  const low = Math.min(high - 3, Math.floor(Math.min(...curves.map((c) => decade(c.pfd_avg)))) - 1);
  const x = (hours) => LEFT + (hours / end) * (WIDTH - LEFT - RIGHT);
  const y = (power) => TOP + ((high - Math.max(power, low)) / (high - low)) * (HEIGHT - TOP - BOTTOM);
  const text = (left, top, words, anchor) => svg("text", { x: left, y: top, "text-anchor": anchor }, words);

  const parts = [];
  for (let power = low; power <= high; power++) {
    parts.push(text(LEFT - 6, y(power) + 4, `1e${power}`, "end"));
    if (power === high) break;
    const [sil, top] = [Math.min(-power - 1, 4), y(power + 1)];
    const box = { x: LEFT, y: top, width: x(end) - LEFT, height: y(power) - top };
    parts.push(svg("rect", { ...box, class: sil % 2 ? "band odd" : "band" }));
    parts.push(text(x(end) + 6, (top + y(power)) / 2 + 4, level(sil), "start"));
  }
  const [unit, hours] = end > 2 * YEAR ? ["years", YEAR] : ["months", YEAR / 12];
  const step = [0.01, 0.1, 1, 2, 3, 5, 10, 50, 500].find((one) => end / hours / one <= 10) ?? end;
  for (let n = 0; n * step * hours <= end; n++) {
    parts.push(text(x(n * step * hours), y(low) + 15, String(+(n * step).toFixed(2)), "middle"));
  }
  parts.push(text(x(end / 2), HEIGHT - 4, t(unit), "middle"));
  const lines = curves.map((curve, place) => svg("polyline", {
    class: place ? "changed" : "original",
    points: curve.time_h.map((time, i) => [x(time), y(decade(curve.pfd[i]))].map((v) => v.toFixed(1))).join(" "),
  }));
  const box = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": t("PFD over time") };
  return svg("svg", box, parts, lines);
}
