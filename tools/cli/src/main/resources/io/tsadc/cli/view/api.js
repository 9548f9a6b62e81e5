// Asks the server that this page came from.

/** Longer than the server waits for a broker and then for a gateway. */
const TIMEOUT_MS = 45000;

export async function get(path) {
  const response = await fetch(`api/${path}`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.json();
}
