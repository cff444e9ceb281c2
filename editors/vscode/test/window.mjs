// One window of VS Code on a project of its own, worked by keyboard and mouse.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { eventually, writeFiles } from "./code-server.mjs";

export class Window {
  static async open(codeServer, files) {
    const root = path.join(fs.mkdtempSync(path.join(codeServer.home, "project-")), "shop");
    writeFiles(root, files);
    const page = await codeServer.context.newPage();
    await page.goto(`${codeServer.url}?folder=${root}`);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    // VS Code sets up its actions on save in idle moments, so on a busy machine an early save would run none.
    await page.waitForFunction('performance.getEntriesByName("code/didCreateWorkbenchContributions/3").length > 0');
    return new Window(page, root);
  }

  constructor(page, root) {
    this.page = page;
    this.root = root;
  }

  /** Null if the file does not exist. */
  onDisk(name) {
    const file = path.join(this.root, name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : null;
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  /**
   * Types into the quick pick, and takes the row with a text. This may repeat, since the pick closes if the focus
   * moves, and lists only the commands that existed when it opened.
   */
  async pick(typed, shown) {
    const soon = { timeout: 5000 };
    await eventually(async () => {
      await this.press("Escape");
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(typed, soon);
      await this.page.locator(".quick-input-list .monaco-list-row", { hasText: shown }).first().click(soon);
    });
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  async openFile(name) {
    await this.pick(name, path.basename(name));
    await this.isEditing(name);
  }

  isEditing(name) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="${name}"] .view-line`).first().waitFor();
  }

  goTo(line, column) {
    return this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** The text of the active editor, as far as it is in view. */
  text() {
    return this.page.$$eval(".editor-instance .view-line", (lines) =>
      lines
        .sort((a, b) => parseInt(a.style.top) - parseInt(b.style.top))
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }

  shows(pattern) {
    return eventually(async () => assert.match(await this.text(), pattern));
  }

  holds(name, pattern) {
    return eventually(() => assert.match(this.onDisk(name) ?? "", pattern));
  }

  /** Waits for a warning of the server, which shows that it runs. */
  warning() {
    return this.page.locator(".squiggly-warning").first().waitFor({ state: "attached" });
  }

  message(pattern) {
    return this.page.locator(".notification-list-item-message", { hasText: pattern }).first().waitFor();
  }

  /** With Control+Enter, VS Code shows a preview first. */
  async rename(newName, key = "Enter") {
    await this.press("F2");
    const input = this.page.locator(".rename-input:focus");
    await input.fill(newName);
    await this.press(key);
  }

  previewButton(label) {
    return this.page.locator(".bulk-edit-panel .monaco-button", { hasText: label });
  }

  /** Clicks a button of the dialog that is open or about to open. */
  answer(label) {
    return this.page.locator(".monaco-dialog-box .monaco-button", { hasText: label }).first().click();
  }

  inExplorer(name) {
    return this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: false }).first();
  }
}
