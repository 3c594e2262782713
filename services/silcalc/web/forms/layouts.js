// What the contract does not say of a form: which fields come first, and what is suggested in a box.

import { listing } from "../core/answers.js";
import { t } from "../core/words.js";

const SIL_SUBSYSTEM = [
  "name",
  "architecture",
  "beta",
  "diagnostic_interval_h",
  "tests_per_demand",
  "stated_pfhd",
  "sil_limit",
  "elements",
];

/** @type {Record<string, string[] | undefined>} */
export const LAYOUTS = {
  Group: [
    "name",
    "architecture",
    "proof_test_interval_h",
    "beta",
    "beta_d",
    "mission_time_h",
    "partial_test_interval_h",
    "mttr_h",
  ],
  Element: [
    "name",
    "tags",
    "lambda_du",
    "lambda_dd",
    "lambda_sd",
    "lambda_su",
    "type",
    "systematic_capability",
    "proof_test_coverage",
    "partial_test_coverage",
    "model",
    "source",
  ],
  CertifiedPart: ["name", "tags", "subsystem", "sil_limit", "pfd_avg", "pfh", "model", "source"],
  Assessment: ["category", "consequence", "occupancy", "avoidance", "avoidance_conditions"],
  FunctionNote: ["text"],
  PerformanceLevelRequest: [
    "name",
    "required_pl",
    "mission_time_years",
    "procedure",
    "risk",
    "subsystems",
  ],
  MachineSubsystem: [
    "name",
    "category",
    "stated_pl",
    "stated_pfhd",
    "test_channel_mttfd_years",
    "tests_per_demand",
    "ccf_measures",
    "channels",
  ],
  DiagnosedChannel: ["components"],
  DiagnosedComponent: ["name", "catalogue", "mttfd_years", "b10d", "operations_per_year", "dc"],
  MachinerySilRequest: ["name", "required_sil", "mission_time_years", "risk", "subsystems"],
  SilSubsystem: SIL_SUBSYSTEM,
};

const VOTINGS = ["1oo1", "1oo2", "1oo2D", "2oo2", "2oo3", "1oo3", "2oo4"];

/** @param {string} id @returns {[string, string]} */
const inWords = (id) => [id, t(id.replaceAll("_", " "))];

/** @param {string} field @returns {[string, string][] | undefined} */
export function suggestionsFor(field) {
  if (field === "Group.architecture") return VOTINGS.map((voting) => [voting, voting]);
  if (field === "Element.category")
    return listing("failure-rates/generic")?.items.map((item) => inWords(item.category)) ?? [];
  if (field === "DiagnosedComponent.catalogue")
    return listing("mttfd/catalogue")?.entries.map((entry) => inWords(entry.id)) ?? [];
  return undefined;
}
