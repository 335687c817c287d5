// What a user does in VS Code. Each wait is a check: it fails if the thing never shows.
// The one argument is JSON: the name of a scenario, its folder, and the workbench's options.

import assert from "node:assert/strict";
import { startWorkbench } from "./workbench.mjs";

const ROW = ".pane .monaco-list-row";

const scenarios = {
  async editing(editor, folder) {
    const { keyboard } = editor;
    await editor.open(folder, "cafe.dl");
    await editor.state("ready");
    await editor.see(".squiggly-error");
    await editor.goTo(14, 3);
    const mark = await editor.hover(/cafe\.dl\(8, 1\)/);
    assert.match(await mark.innerText(), /OatLatte is unsatisfiable[\s\S]*∀contains\.¬Milk/);
    await editor.goTo(10, 3);
    await editor.hover(/Inferred.*VeganDrink/s);

    await editor.command("Focus on Inferred Hierarchy View");
    await editor.see(ROW, "Unsatisfiable");
    for (const name of [/^Drink$/, "VeganDrink"]) {
      await (await editor.see(ROW, name)).locator(".monaco-tl-twistie").click();
    }
    await editor.see(ROW, /Espresso\s*inferred/);
    await (await editor.see(ROW, "OatLatte")).click();
    await editor.see(".active-line-number", /^14$/);

    await editor.goTo(11, 3);
    await editor.command("Show Class Diagram");
    await editor.diagram.getByText("∃ contains").first().waitFor();
    await editor.diagram.getByText("Milk", { exact: true }).click();
    await editor.see(".active-line-number", /^6$/);
    await (await editor.see(".tab", "Latte")).click({ button: "middle" });
    await editor.gone("iframe.webview");

    await (await editor.see(".tab", "cafe.dl")).click();
    await editor.goTo(14, 1);
    await keyboard.press("Shift+End");
    await keyboard.type("OatLatte \\sqsub");
    await editor.see(".suggest-widget .monaco-list-row.focused", "\\sqsubseteq");
    await keyboard.press("Tab");
    await keyboard.type(" Dri");
    await editor.see(".suggest-widget .monaco-list-row.focused", /^Drink/);
    await keyboard.press("Tab");
    await editor.save();
    await editor.gone(".squiggly-error");
    await editor.gone(ROW, "Unsatisfiable");

    await editor.goTo(10, 3);
    await keyboard.press("F2");
    await (await editor.see(".rename-box input")).fill("Ristretto");
    await keyboard.press("Enter");
    await editor.see(".view-line", /\?\sRistretto/);

    await editor.goTo(10, 1);
    await keyboard.press("Shift+ArrowDown");
    await keyboard.press("Shift+End");
    await editor.act("Define the least common subsumer");
    await editor.see(".view-line", "LikeRistrettoAndLatte");
    await editor.save();

    await editor.command("Ask a Question");
    await (await editor.see(".quick-input-box input")).fill("superclasses Latte");
    await keyboard.press("Enter");
    await editor.see(".panel .view-line", "{LikeRistrettoAndLatte}");
  },

  async markup(editor, folder) {
    const inDiagram = (text) => editor.diagram.locator("text", { hasText: text }).waitFor();
    await editor.open(folder, "bait.dl");
    await editor.state("ready");
    await editor.goTo(1, 3);
    // On a busy machine, the first hover may come without reasons.
    await editor.hover(/Asserted/);
    await editor.keyboard.press("Escape");
    await editor.gone(".monaco-hover");
    const hover = await editor.hover(/Why/);
    assert.match(await hover.innerText(), /<img src=x>/);
    for (const link of await hover.locator("a[data-href]").all()) {
      assert.match(await link.getAttribute("data-href"), /bait\.dl|^command:editor\./);
    }
    assert.equal(await hover.locator("img, .codicon-bug").count(), 0);

    await editor.command("Show Class Diagram");
    for (const text of ["</text><img src=x>", "∃ <script>r</script>", "<a href=y>"]) {
      await inDiagram(text);
    }
    assert.match(await editor.diagram.locator("h3").innerText(), /^<\/text><img src=x>/);
    assert.match((await editor.diagram.locator("g title").allTextContents()).join(), /&lt;b&gt;/);
    assert.equal(await editor.diagram.locator("img, a, b, svg script").count(), 0);

    await editor.command("Focus on Inferred Hierarchy View");
    const row = await editor.see(ROW, /\$\u200b?\(bug\) <a href=y>/);
    assert.equal(await row.locator(".codicon-bug, a[href]").count(), 0);
  },

  async untrusted(editor, folder) {
    await editor.open(folder, "cafe.dl");
    await editor.see(".statusbar-item", "Restricted Mode");
    await editor.state("stopped");
    await editor.see(".notification-toast", "ontols.server.path names no program");
    await editor.see(".notification-toast .monaco-button", "Install");
  },
};

const { scenario, folder, ...options } = JSON.parse(process.argv[2]);
const editor = await startWorkbench(options);
try {
  await scenarios[scenario](editor, folder);
} catch (error) {
  await editor.page.screenshot({ path: `${options.home}/failure.png` });
  console.error(error, `\nSee ${options.home}/failure.png`);
  process.exitCode = 1;
}
await editor.page.context().browser().close();
process.exit();
