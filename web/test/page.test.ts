// The views, driven as a visitor would.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { SITE, Site, type Tab } from "./browser";

/** Its shortest word has a length that four large primes divide. */
const ENDLESS = "(?=(a{1013})+$)(?=(a{1019})+$)(?=(a{1021})+$)(a{1009})+";
const MARKUP = '<script>alert(1)</script><img src=x onerror="alert(2)">&amp;';

let site: Site;
let tab: Tab;

before(async () => {
  site = await Site.start();
  tab = await site.visit("");
});
afterEach(() => site.assertNoFaults());
after(() => site.stop());

function it(name: string, body: () => Promise<void> | void): void {
  void test(name, body);
}

it("the engine is under 1 MB", () => {
  assert(statSync(join(SITE, "reprove.wasm")).size < 1_000_000);
});

it("opens on a working example, with certificates to download", async () => {
  await tab.expect("h2", "Left is inside right");
  await tab.expect(".example", "none", "0.0.0.0", "0000");
  await tab.expect(".accepted p", "The checker accepted the certificate of each answer.");
  const inside = await tab.download("Download certificate");
  assert.match(inside, /^reprove-certificate .*\nquestion subset .*\nanswer yes\n.*\nend$/s);
  assert.equal(await tab.download("Download the certificate for “Only left”"), inside);
  assert.notEqual(await tab.download("Download the certificate for “Both”"), inside);
});

it("shows a slow pattern's cause, plot and fix", async () => {
  const own = await site.visit("#cost");
  await own.expect("h2", "Exponential");
  await own.expect(".fix", "^(\\w++\\s?)*$");
  assert((await own.at(".plot circle").count()) >= 3);
  await own.at("#costly").fill("^\\w+$");
  await own.expect("h2", "Linear");
});

it("compares as you type", async () => {
  for (const [left, right, title, ...words] of [
    ["(a|b)*", "(a*b*)*", "Equal", "none", "the empty word", "none"],
    ["a+", "aa", "Right is inside left", "a", "aa", "none"],
    ["a|b", "b|c", "Overlapping", "a", "b", "c"],
    ["-x", "--", "Disjoint", "-x", "none", "--"],
    ["[^\\s\\S]", "", "Left is inside right", "none", "none", "the empty word"],
    ["a \\n", "\\x{200B}\\x00😀", "Disjoint", "a␣\\n", "none", "U+200BU+0000😀"],
  ] as const) {
    await tab.at("#left").fill(left);
    await tab.at("#right").fill(right);
    await tab.expect("h2", title);
    await tab.expect(".example", ...words);
    assert.equal(await tab.at(".accepted").count(), 1);
  }
});

it("says whether the matches and groups are the same", async () => {
  await tab.open("compare", { left: "(a+)(a*)", right: "(a+?)(a*)" });
  await tab.expect("h2", "Equal");
  await tab.expect(".behaviour p", "The match is the same, but the groups differ in aa.");
  await tab.expect(".differs th", "group 1 ≠", "group 2 ≠");
  await tab.expect(".differs .taken", "aa", "a", "", "a");
  await tab.open("compare", { left: "a|ab", right: "ab|a" });
  await tab.expect(".behaviour p", "They give the same match and groups in every text.");
  await tab.open("compare", { left: "a|b", right: "b|a", "left-dialect": "ere" });
  await tab.expect("h2", "Equal");
  await tab.expect(
    ".behaviour p",
    "Not compared. POSIX's rule of the leftmost longest match is not modelled.",
  );
});

it("reads each pattern by its own options", async () => {
  const unicode = { left: "\\d", right: "\\d", "left-dialect": "python", "right-dialect": "js" };
  await tab.open("compare", unicode);
  await tab.expect("h2", "Right is inside left");
  for (const option of ["left-i", "left-search"]) {
    await tab.open("compare", { left: "a", right: "a", [option]: "on" });
    await tab.expect("h2", "Right is inside left");
  }
  await tab.open("compare", { left: ".", right: ".", "left-flags": "s" });
  await tab.expect(".example", "\\n", "a", "none");
  await tab.open("compare", { left: "a*&aa", right: "aa", "right-boolean": "on" });
  await tab.expect("h2", "Equal");
  await tab.at("[name=left-boolean]").uncheck();
  await tab.expect("h2", "Disjoint");
});

it("underlines an error in the pattern that has it", async () => {
  await tab.open("compare", { left: "a", right: "é😀(b" });
  await tab.expect(".right mark", "(");
  await tab.expect(".message", "", "this ( is never closed");
  await tab.expect(".example");
  await tab.at("#left").fill("(\\w+) \\1");
  await tab.expect("mark", "\\1", "(");
  await tab.open("compare", { left: "a\0b", right: "a", "right-dialect": "perl6" });
  await tab.expect("mark", "\0");
  assert.match((await tab.read(".right .message")).join(), /perl6/);
  await tab.open("compare", { left: "a", right: "a" });
  await tab.expect("mark, [aria-invalid]");
});

it("gives up at the limit, and a keystroke cancels a run", async () => {
  await tab.open("compare", { left: ENDLESS, right: "b" });
  await tab.expect("h2", "No answer within the limits");

  const engine = tab.page.workers().find((worker) => worker.url().endsWith("engine-worker.js"));
  assert(engine);
  const ended = new Promise((resolve) => engine.once("close", resolve));
  await tab.at("#right").fill("c");
  await tab.page.waitForTimeout(700);
  await tab.at("#left").fill("c");
  await tab.expect("h2", "Equal");
  await ended;
});

it("draws each stage of each construction", async () => {
  await tab.open("explore", { pattern: "(a|b)*abb" });
  for (const [via, stages] of Object.entries({
    thompson: ["enfa", "nfa", "dfa", "min"],
    direct: ["nfa", "dfa", "min"],
    pointed: ["dfa", "min"],
    derivatives: ["dfa", "min"],
  })) {
    await tab.at(`[value=${via}]`).check();
    await tab.settled();
    assert.equal(await tab.at("[name=to]:enabled").count(), stages.length);
    for (const to of stages) {
      await tab.at(`[value=${to}]`).check();
      const states = parseInt((await tab.read(".caption b")).join());
      assert.equal(await tab.at(".node").count(), states);
      assert(to === "min" ? states === 4 : states >= 4);
    }
  }
  assert.match(await tab.download("Download SVG"), /<svg.*\(a\|b\)\*abb.*<\/svg>/s);
  assert.match(await tab.download("Download DOT"), /^digraph.*\(a\|b\)\*abb/s);
});

it("steps through a word by keyboard", async () => {
  await tab.open("explore", { pattern: "-*b", via: "pointed", to: "dfa" });
  await tab.at("#word").focus();
  await tab.page.keyboard.type("--b");
  await tab.expect(".outcome", "match");
  await tab.expect(".lit text", "-*b•");
  await tab.expect("dd", "-*b•", "ε", "-*b•");
  await tab.page.keyboard.press("Tab");
  await tab.page.keyboard.press("Enter");
  await tab.expect(".outcome", "2 of 3 read");
  await tab.expect(".lit text", "(•-)*•b");
  await tab.page.keyboard.press("Home");
  await tab.page.keyboard.press("ArrowRight");
  await tab.expect(".outcome", "1 of 3 read");
  await tab.at("#word").fill("bb");
  await tab.expect(".outcome", "no match");
  await tab.expect(".lit");
});

it("gives the size of a large automaton instead of its picture", async () => {
  await tab.open("explore", { pattern: "(a|b)*a(a|b){10}", word: "a".repeat(11) });
  await tab.expect("h2", "2,048 states, 4,096 transitions");
  await tab.expect(".outcome", "match");
  assert.equal((await tab.download("Download DOT")).match(/^ {2}\d+ -> /gm)?.length, 4096);
});

it("says when the construction cannot express the pattern", async () => {
  await tab.open("explore", { pattern: "a(?=b).", word: "ab" });
  assert.match((await tab.read(".caption")).join(), /^3 states.*cannot express look-around/);
  await tab.expect(".outcome", "match");
});

it("audits a list", async () => {
  await tab.open("audit", { rules: "a+\n\nb\naa|b\n(c+)\\1\n[^\\s\\S]\n" });
  await tab.expect("h2", "2 dead rules");
  await tab.expect(".status", "live", "live", "dead", "unknown", "dead");
  await tab.expect(
    ".reason",
    "wins on a",
    "wins on b",
    "covered by line 1, line 3 together",
    "a back-reference to a group with an unbounded repeat is not supported",
    "matches nothing",
  );
  assert.match(await tab.download("Download certificate"), /^reprove/);
  await tab.at("#rules").fill("a\n\né+(\nb");
  await tab.expect(".copy > :nth-child(3) mark", "(");
  await tab.expect(".message", "line 3: this ( is never closed");
  await tab.at("#rules").fill("\uFEFFa(b");
  await tab.expect("mark", "(");
  await tab.at("#rules").fill("");
  await tab.expect("h2", "Nothing to audit yet");
});

it("shows a few warnings of each kind, with their lines", async () => {
  await tab.open("audit", { rules: "A a # b\n".repeat(8), format: "rules" });
  await tab.at(".findings").waitFor();
  assert.match((await tab.read(".message.warning")).join(), /^line 1: .*line 5: .*and 3 more/s);
});

it("audits a flex file, whatever dialect was chosen before", async () => {
  await tab.open("audit", { rules: "%%\na ;\nA ;", format: "flex", "rules-dialect": "js" });
  await tab.expect(".status", "live", "live");
  await tab.at("[name=rules-i]").check();
  await tab.expect(".status", "live", "dead");
});

it("shows the problems of a long list first", async () => {
  const rules = Array.from({ length: 600 }, (_, i) => `x${i}`);
  await tab.open("audit", { rules: [...rules, "x7"].join("\n") });
  assert.equal((await tab.read(".reason"))[0], "covered by line 8");
  await tab.at(".more").click();
  assert.equal(await tab.at(".findings li").count(), 601);
});

it("keeps markup as text", async () => {
  await tab.open("compare", { left: MARKUP, "left-dialect": "literal", right: "<script>" });
  await tab.expect(
    ".example",
    `${MARKUP.replaceAll(" ", "␣")} ${MARKUP.length} characters`,
    "none",
    "<script>",
  );
  await tab.open("explore", {
    pattern: '<script>"&lt;',
    via: "derivatives",
    to: "dfa",
    word: "<s",
  });
  await tab.expect(".lit text", 'cript>"[&]lt;');
  await tab.open("audit", { rules: `${MARKUP}\n${MARKUP}` });
  await tab.expect(".source", MARKUP, MARKUP);
  assert.equal(await tab.page.locator("main script, main img").count(), 0);
});

it("restores a shared link, on a phone in the dark", async () => {
  const left = "é+ #&=%41\\?|" + "x".repeat(100);
  await tab.open("compare");
  await tab.at("#left").fill(left);
  await tab.at("#right").fill("");
  await tab.at("[name=left-dialect]").selectOption("python");
  await tab.at("[name=right-search]").check();
  const words = await tab.read(".example");
  await tab.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await tab.page.getByRole("button", { name: "Copy link" }).click();
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, tab.page.url());

  const phone = await site.visit(link, {
    viewport: { width: 320, height: 640 },
    colorScheme: "dark",
  });
  await phone.expect(".example", ...words);
  assert.equal(await phone.at("[name=left-dialect]").inputValue(), "python");
  for (const name of ["Explore", "Cost", "Audit", "Compare"]) {
    await phone.page.getByRole("link", { name }).press("Enter");
    await phone.page.getByRole("form", { name }).waitFor();
    await phone.settled();
    assert.equal(await phone.page.evaluate(() => document.documentElement.scrollWidth), 320);
  }
  assert.equal(await phone.at("#left").inputValue(), left);
  await phone.page.close();
});

it("does not save the old state over a new address", async () => {
  await tab.open("compare", { left: "a", right: "b" });
  await tab.page.evaluate(() => {
    location.hash = "compare?left=c&right=c";
    document.getElementById("share")?.click();
  });
  await tab.at("h2:text-is('Equal')").waitFor();
  assert.equal(await tab.at("#left").inputValue(), "c");
});

it("every example works", async () => {
  const links = await tab.page
    .locator(".examples a")
    .evaluateAll((all) => all.map((a) => a.getAttribute("href") ?? ""));
  assert(links.length > 0);
  for (const link of links) {
    const [, view = "", query] = /^#(\w+)\?(.*)/.exec(link) ?? [];
    await tab.open(view, Object.fromEntries(new URLSearchParams(query)));
    await tab.expect(".error, .notice.warning, .unchecked");
    assert.equal(await tab.at(".verdict, .outcome").count(), 1);
  }
});
