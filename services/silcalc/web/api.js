// Calls to the service. An API key is asked for when needed, and kept in memory alone.

import { fill, h, t } from "./dom.js";

let key = "";
let asking = null;
let pending = 0;

export class Refusal extends Error {
  constructor(errors) {
    super(errors.map((fault) => fault.detail).join(" "));
    this.errors = errors;
  }
}

function askForKey() {
  asking ??= new Promise((resolve) => {
    const input = h("input", { type: "password", required: true, pattern: " *[!-~]+ *" });
    const onsubmit = (event) => {
      event.preventDefault();
      [key, asking] = [input.value.trim(), null];
      form.remove();
      resolve();
    };
    const form = h("form", { class: "key", onsubmit },
      h("p", {}, key ? t("The key was not accepted.") : t("This service needs an API key.")),
      h("label", {}, t("API key"), input), h("button", {}, t("Use this key")));
    document.querySelector("main").before(form);
    input.focus();
  });
  return asking;
}

function busy(step) {
  pending += step;
  fill(document.getElementById("status"), pending > 0 && t("Working…"));
}

// The reply as data; or as a Blob, where `accept` asks for a file.
export async function post(route, body, query = {}, accept = "application/json") {
  const given = Object.entries(query).filter(([, value]) => value);
  busy(1);
  try {
    for (;;) {
      const sent = key;
      const reply = await fetch(`v1/${route}?${new URLSearchParams(given)}`, {
        method: "POST",
        body: body instanceof ArrayBuffer || body instanceof Blob ? body : JSON.stringify(body),
        headers: { accept, ...(key && { authorization: `Bearer ${key}` }) },
      }).catch(() => {
        throw new Refusal([{ pointer: "", detail: "The service cannot be reached." }]);
      });
      if (reply.ok) return await (accept === "application/json" ? reply.json() : reply.blob());
      if (reply.status !== 401) {
        const problem = await reply.json().catch(() => ({}));
        throw new Refusal(problem.errors ?? [{ pointer: "", detail: `Status ${reply.status}.` }]);
      }
      // The refusal of an earlier key may arrive after a new one was given.
      if (key === sent) await askForKey();
    }
  } finally {
    busy(-1);
  }
}

// A refusal as data, for `catch`.
export function refused(error) {
  if (error instanceof Refusal) return { errors: error.errors };
  throw error;
}
