import { readAtMost } from "./input.ts";

const TIMEOUT_SECONDS = 20;
const PROXY_VARIABLES = ["https_proxy", "HTTPS_PROXY", "http_proxy", "HTTP_PROXY"];

/** Returns the body, or undefined if it has more than `limit` bytes. */
export async function download(url: string, limit: number): Promise<Uint8Array | undefined> {
  // Use undici's fetch, because Node's built-in fetch ignores the proxy variables.
  const { EnvHttpProxyAgent, fetch } = await import("undici");
  try {
    const response = await fetch(url, {
      // Do not tunnel plain HTTP, because most proxies allow a tunnel only for HTTPS.
      dispatcher: new EnvHttpProxyAgent({ proxyTunnel: false }),
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await readAtMost(response.body ?? [], limit);
  } catch (error) {
    // A proxy's URL may hold a password, so only the variable is named.
    const variable = PROXY_VARIABLES.find((name) => process.env[name]);
    const hint = variable ? ` (${variable} is set; NO_PROXY lists the hosts that skip it)` : "";
    throw new Error(innermostMessage(error as Error) + hint);
  }
}

function innermostMessage({ message, cause }: Error): string {
  return (cause instanceof Error && innermostMessage(cause)) || message;
}
