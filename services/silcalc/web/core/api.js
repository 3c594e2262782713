// Calls to the service. An API key is asked for when it is needed, and is kept in memory alone.

import { redraw } from "./dom.js";

export const HTML = "text/html";
export const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const JSON_TYPE = "application/json";
const MOST_TRIES = 6;

/** What the page shows of its calls. */
export const connection = { pending: 0, needsKey: false, key: "" };
let keyGiven = Promise.withResolvers();

/** Something that was not done, with each reason. */
export class Refusal extends Error {
  /** @param {Fault[] | string} faults @param {number} status 0 where the service gave none. */
  constructor(faults, status = 400) {
    const listed = typeof faults === "string" ? [{ pointer: "", detail: faults }] : faults;
    super(listed.map((fault) => fault.detail).join(" "));
    this.faults = listed;
    this.status = status;
  }

  /** Whether the input is at fault, so that another try would end alike. */
  get isFinal() {
    return [400, 413, 422].includes(this.status);
  }
}

/** For `catch`. Any other error is a fault of the page. @param {unknown} error */
export function asRefusal(error) {
  if (error instanceof Refusal) return error;
  throw error;
}

/** @param {string} key */
export function useKey(key) {
  Object.assign(connection, { key, needsKey: false });
  keyGiven.resolve(null);
  keyGiven = Promise.withResolvers();
  redraw();
}

/**
 * A route's result. With no body it is a GET.
 * @template {Route} R @param {R} route @param {object} [body] @param {Data} query
 * @returns {Promise<ResultOf<R>>}
 */
export const call = (route, body, query = {}) => send(route, body, query, JSON_TYPE);

/**
 * A route's result as a file.
 * @param {Route} route @param {object | undefined} body @param {Data} query @param {string} accept
 * @returns {Promise<Blob>}
 */
export const fetchFile = (route, body, query, accept) => send(route, body, query, accept);

/** @param {Route} route @param {object | undefined} body @param {Data} query @param {string} accept */
async function send(route, body, query, accept) {
  const given = Object.entries(query).filter(([, value]) => value);
  const request = body && {
    method: "POST",
    body: body instanceof Blob ? body : JSON.stringify(body),
  };
  connection.pending += 1;
  try {
    const reply = await replyTo(`v1/${route}?${new URLSearchParams(given)}`, request, accept);
    if (reply.ok) return await (accept === JSON_TYPE ? reply.json() : reply.blob());
    const problem = await reply.json().catch(() => ({}));
    throw new Refusal(problem.errors ?? `The service answered ${reply.status}.`, reply.status);
  } catch (error) {
    throw error instanceof TypeError ? new Refusal("The service cannot be reached.", 0) : error;
  } finally {
    connection.pending -= 1;
    if (!connection.pending) redraw();
  }
}

/** @param {string} url @param {RequestInit | undefined} request @param {string} accept */
async function replyTo(url, request, accept) {
  for (let tries = 1; ;) {
    const key = connection.key;
    const headers = { accept, ...(key && { authorization: `Bearer ${key}` }) };
    const reply = await fetch(url, { ...request, headers });
    if (reply.status === 401) {
      // The refusal of an earlier key may arrive after a new one was given.
      if (key !== connection.key) continue;
      connection.needsKey = true;
      redraw();
      await keyGiven.promise;
    } else if (reply.status === 503 && tries < MOST_TRIES) {
      const seconds = Math.min(Number(reply.headers.get("retry-after")) || 1, 10) * tries++;
      await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    } else {
      return reply;
    }
  }
}
