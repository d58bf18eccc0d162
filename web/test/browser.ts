// The site in Chromium, served on loopback. A script error, or a request to any other host, fails
// the test that caused it.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { Server } from "node:http";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { serveFolder } from "../server/serve";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const SITE = process.env.SITE ?? "";

function findChromium(): string {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert(found, "chromium is not on PATH; install it, or set CHROMIUM");
  return found;
}

export class Site {
  private readonly faults: string[] = [];

  private constructor(
    private readonly browser: Browser,
    private readonly server: Server,
    private readonly address: string,
  ) {}

  static async start(): Promise<Site> {
    const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
    return new Site(browser, ...(await serveFolder(SITE, 0)));
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.server.close();
  }

  /** A visitor with no history. `link` is a whole address, or one relative to the site. */
  async visit(link: string, options: BrowserContextOptions = {}): Promise<Tab> {
    const page = await this.browser.newPage(options);
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("dialog", (dialog) => this.faults.push(`a dialog: ${dialog.message()}`));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(this.address)
      )
        this.faults.push(request.url());
    });
    await page.goto(new URL(link, this.address).href);
    return new Tab(page);
  }

  assertNoFaults(): void {
    assert.deepEqual(this.faults.splice(0), []);
  }
}

export class Tab {
  constructor(readonly page: Page) {}

  /** Within the view that is open. */
  at(selector: string) {
    return this.page.locator("form:not([hidden])").locator(selector);
  }

  async settled(): Promise<void> {
    await this.at('.result[aria-busy="false"]').waitFor();
  }

  /** Goes to a view in the given state, as a link would. */
  async open(view: string, state: Record<string, string> = {}): Promise<void> {
    await this.page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          addEventListener("hashchange", resolve, { once: true });
          history.replaceState(null, "", "#elsewhere");
          location.hash = hash;
        }),
      `${view}?${new URLSearchParams(state).toString()}`,
    );
  }

  /** The text of all that a selector finds, once the result is in. */
  async read(selector: string): Promise<string[]> {
    await this.settled();
    return this.at(selector).allTextContents();
  }

  async expect(selector: string, ...texts: string[]): Promise<void> {
    assert.deepEqual(await this.read(selector), texts);
  }

  async download(name: string): Promise<string> {
    await this.settled();
    const started = this.page.waitForEvent("download");
    await this.page.getByRole("button", { name, exact: true }).click();
    return readFile(await (await started).path(), "utf8");
  }
}
