// Asks the server. The address of this file holds the token, and so do those made from it.

const API = new URL("../api/", import.meta.url);
const OUTDATED = 409;
const FORBIDDEN = 403;

export class Failure extends Error {
  constructor(problems) {
    super(problems[0].message);
    this.problems = problems;
  }
}

const failure = (message) => new Failure([{ severity: "error", message }]);

async function request(path, options) {
  let response;
  try {
    response = await fetch(new URL(path, API), options);
  } catch (error) {
    throw error.name === "AbortError" ? error : failure("`wofp serve` is not running");
  }
  if (response.ok) return response.json();
  if (response.status === OUTDATED) return request(path, options);
  if (response.status === FORBIDDEN) {
    // Another tab may have been opened with the new token by now.
    if (storedToken() !== ownToken) location.reload();
    throw failure("`wofp serve` was started again: open the address that it printed");
  }
  const isJson = response.headers.get("Content-Type") === "application/json";
  throw isJson ? new Failure((await response.json()).problems) : failure(await response.text());
}

/** Aborting `signal` also stops the work on the server. */
export function ask(topic, query, signal) {
  const headers = { "Content-Type": "application/json" };
  return request(topic, { method: "POST", headers, body: JSON.stringify(query), signal });
}

export const askStatus = () => request("status");

const ownToken = new URLSearchParams(location.search).get("token");

function storedToken() {
  try {
    return localStorage.getItem("token") ?? ownToken;
  } catch {
    return ownToken;
  }
}

try {
  localStorage.setItem("token", ownToken); // For locked.html.
} catch {
  // A browser that allows no storage only loses the bookmarks of earlier starts.
}
