// Serves the files of one flat folder, on loopback only.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export async function serveFolder(folder: string, port: number): Promise<[Server, string]> {
  const server = createServer(({ url = "" }, response) => {
    const missing = () => response.writeHead(404).end("not found\n");
    const match = /^\/(\w[\w.-]*)?(?:\?|$)/.exec(url);
    if (!match) return void missing();
    const name = match[1] ?? "index.html";
    const type = TYPES[extname(name)] ?? "text/plain; charset=utf-8";
    readFile(join(folder, name)).then(
      (body) =>
        response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body),
      missing,
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return [server, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`];
}
