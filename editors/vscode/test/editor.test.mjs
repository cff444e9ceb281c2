// The packaged extension in real VS Code. scripts/checks/test-vscode sets CODE_SERVER, VSIX and PHPFQN.
// With SCREENSHOT set to a path, the first test saves the picture that the manual shows.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execSync } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import { after, before, test } from "node:test";
import { eventually, startCodeServer, writeFiles } from "./code-server.mjs";
import { Window } from "./window.mjs";

const shop = "src/Http/Shop.php";
const services = "config/services.yaml";
const classIn = (space, name) => `<?php\n\nnamespace App\\${space};\n\nclass ${name}\n{\n}\n`;
const project = {
  "composer.json": JSON.stringify({ autoload: { "psr-4": { "App\\": "src/" } } }),
  "src/Model/Cart.php": classIn("Model", "Cart"),
  "src/Mail/Mailer.php": classIn("Mail", "Mailer"),
  "src/Util/Clock.php": classIn("Util", "Clock"),
  [services]: "services:\n  App\\Model\\Cart: ~\n",
  [shop]: String.raw`<?php

namespace App\Http;

use App\Model\Cart;
use App\Util\Clock;

class Shop
{
    public function buy(Cart $cart): void
    {
        $mailer = new Mailer();
    }
}
`,
};

const committer = { GIT_AUTHOR_NAME: "test", GIT_COMMITTER_NAME: "test", EMAIL: "test@example.org" };

let codeServer;
before(async () => (codeServer = await startCodeServer(process.env.CODE_SERVER, process.env.VSIX)));
after(() => codeServer?.stop());

/** A test that starts with the shop open, and the server running. */
function editorTest(title, run, moreFiles = {}) {
  test(title, async () => {
    const window = await Window.open(codeServer, { ...project, ...moreFiles });
    try {
      await window.openFile(shop);
      await window.warning();
      await run(window);
    } finally {
      await window.page.close();
    }
  });
}

editorTest("a quick fix imports a class, and saving removes an unused import", async (window) => {
  await window.goTo(12, 25);
  const action = window.page.locator(".action-widget .monaco-list-row.focused", { hasText: "Import App\\Mail\\Mailer" });
  await window.press("Control+.");
  await action.waitFor();
  if (process.env.SCREENSHOT) {
    await window.page.screenshot({ path: process.env.SCREENSHOT });
  }
  await window.press("Enter");
  await window.shows(/use App\\Mail\\Mailer;\nuse App\\Model\\Cart;\nuse App\\Util\\Clock;/);
  await window.press("Control+s");
  await window.holds(shop, /use App\\Mail\\Mailer;\nuse App\\Model\\Cart;\n\nclass/);
});

// VS Code saves after a rename, and the shop has an import that saving would remove.
async function renameAndUndo(window) {
  await window.openFile(services);
  await window.page.keyboard.type("# unsaved\n");
  await window.openFile(shop);
  await window.goTo(10, 26);
  await window.rename("Basket");
  await window.holds("src/Model/Basket.php", /class Basket/);
  await window.holds(services, /^# unsaved\nservices:\n {2}App\\Model\\Basket: ~\n$/);

  await window.press("Control+z");
  await window.shows(/buy\(Cart /);
  await eventually(() => assert.equal(window.onDisk("src/Model/Basket.php"), null));

  await window.goTo(10, 26);
  await window.rename("Basket");
  await window.holds("src/Model/Basket.php", /class Basket/);
  await window.shows(/buy\(Basket /);
  await window.holds(services, /^# unsaved\nservices:\n {2}App\\Model\\Basket: ~\n$/);
  assert.equal(window.onDisk("src/Model/Cart.php"), null);
}

editorTest("a rename edits an unsaved YAML buffer, is undone, and is done again", renameAndUndo);

editorTest(
  "a rename that would edit a file in Latin-1 is refused",
  async (window) => {
    await window.goTo(10, 26);
    await window.rename("Basket");
    await window.message(/src\/old\.php: the file is not UTF-8[^]*--move/);
    assert.match(window.onDisk("src/old.php"), /Cart/);
  },
  { "src/old.php": Buffer.from("<?php\nnew App\\Model\\Cart();\necho 'Grüße';\n", "latin1") },
);

const user = "<?php\n\nnew App\\Model\\Cart();\n";
const users = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`src/user${100 + i}.php`, user]));

async function changeDuringPreview(window, name) {
  await window.goTo(10, 26);
  await window.rename("App/Orders/Basket", "Control+Enter");
  await window.previewButton("Apply").waitFor();
  await window.openFile(name);
  await window.goTo(2, 1);
  await window.press("Enter");
}

editorTest(
  "a preview is refused once a file has changed, and leaves no folder",
  async (window) => {
    await changeDuringPreview(window, "src/user100.php");
    await window.previewButton("Apply").click();
    await window.page.locator(".monaco-dialog-box", { hasText: /has changed in the meantime/ }).waitFor();
    assert.equal(window.onDisk("src/user100.php"), user);
    assert.equal(fs.existsSync(`${window.root}/src/Orders`), false);
  },
  users(1),
);

editorTest(
  "a preview of more files than VS Code watches is discarded once one has changed",
  async (window) => {
    await changeDuringPreview(window, "src/user159.php");
    await window.previewButton("Apply").waitFor({ state: "hidden" });
    assert.equal(window.onDisk("src/user159.php"), user);
  },
  users(60),
);

editorTest(
  "saving keeps an alias whose use is commented out",
  async (window) => {
    await window.openFile("src/run.php");
    await window.goTo(6, 1);
    await window.press("Control+/");
    await eventually(async () => assert.equal(await window.page.locator(".squiggly-info").count(), 2));
    await window.press("Control+s");
    await window.holds("src/run.php", /php\n\nuse App\\Model\\Cart as Bag;\n\n\/\/ new Bag/);
  },
  { "src/run.php": "<?php\n\nuse App\\Model\\Cart as Bag;\nuse App\\Util\\Clock;\n\nnew Bag();\n" },
);

editorTest(
  "the merge editor shows diagnostics, and saving in it keeps the imports",
  async (window) => {
    const git = (command) => execSync(command, { cwd: window.root, env: { ...process.env, ...committer } });
    git("git init -q && git add -A && git commit -qm one && git checkout -qb side");
    git("sed -i 's/1;/new Clock();/' src/run.php && git commit -qam two && git checkout -q -");
    git("sed -i 's/1;/2;/' src/run.php && git commit -qam three && ! git merge side");
    await window.command("View: Close All Editors");
    await window.command("Workspaces: Manage Workspace Trust");
    await window.page.getByRole("button", { name: /^Trust\b/ }).first().click();
    await window.page.locator(".workspace-trust-trusted").waitFor();
    await window.page.locator(".monaco-modal-editor-block").getByRole("button", { name: /^Close/ }).first().click();
    await window.command("Source Control: Focus on Changes View");
    await window.page.locator(".scm-view").getByRole("treeitem", { name: /run\.php/ }).click();
    await window.page.locator(".merge-editor .code-view.result .squiggly-warning").first().waitFor({ state: "attached" });
    await window.page.locator(".merge-editor .code-view.result .monaco-editor").first().click();
    await window.press("Control+Home");
    await window.press("End");
    await window.page.keyboard.type(" ");
    await window.press("Control+s");
    await window.holds("src/run.php", /^<\?php \n\nuse App\\Util\\Clock;/);
  },
  {
    "src/run.php": "<?php\n\nuse App\\Util\\Clock;\n\nnew Mailer();\n\necho 1;\n",
    ".vscode/settings.json": JSON.stringify({ "git.enabled": true, "git.mergeEditor": true }),
  },
);

editorTest(
  "a broken configuration is marked in its file, and a command says why it does nothing",
  async (window) => {
    await window.openFile("phpfqn.toml");
    await window.page.keyboard.type("mod = 1");
    await window.press("Control+s");
    await window.page.locator(".squiggly-error").first().waitFor({ state: "attached" });
    await window.openFile(shop);
    await window.command("phpfqn: Qualify Names");
    await window.message(/until this is mended: phpfqn\.toml:1/);
  },
  { "phpfqn.toml": "" },
);

editorTest("a file that is moved in the explorer takes its namespace along", async (window) => {
  await window.openFile("src/Model/Cart.php");
  await window.inExplorer("Cart.php").click();
  await window.press("F2");
  await window.page.locator(".explorer-folders-view input").fill("Orders/Cart.php");
  await window.press("Enter");
  await window.answer("OK");
  await window.isEditing("src/Model/Orders/Cart.php");
  await window.shows(/namespace App\\Model\\Orders;/);
  await window.command("File: Save All Files");
  await window.holds("src/Model/Orders/Cart.php", /namespace App\\Model\\Orders;/);
  await window.holds(shop, /use App\\Model\\Orders\\Cart;/);
  await window.holds(services, /App\\Model\\Orders\\Cart: ~/);
});

editorTest("the commands rewrite, move, restart and show the log", async (window) => {
  await window.command("phpfqn: Normalize Imports");
  await window.shows(/use App\\Model\\Cart;\n\nclass/);
  await window.command("phpfqn: Qualify Names");
  await window.shows(/buy\(\\App\\Model\\Cart /);
  await window.command("phpfqn: Restart Server");
  await window.command("phpfqn: Shorten Names");
  await window.shows(/use App\\Model\\Cart;[^]*buy\(Cart /);

  await window.goTo(1, 1);
  await window.command("phpfqn: Move Class...");
  await window.page.locator(".quick-input-title", { hasText: "Move App\\Http\\Shop" }).waitFor();
  await window.page.locator(".quick-input-box input").fill("App/Web/Store");
  await window.press("Enter");
  await window.shows(/namespace App\\Web;[^]*class Store/);
  await eventually(() => assert.notEqual(window.onDisk("src/Web/Store.php"), null));

  await window.command("phpfqn: Show Log");
  await window.page.locator(".output-view .view-line", { hasText: /Starting/ }).first().waitFor();
});

editorTest(
  "a program from the workspace runs only when trusted, and one that fails gives its cause",
  async (window) => {
    assert.equal(window.onDisk("vendor/bin/phpfqn.ran"), null);
    await window.command("Workspaces: Manage Workspace Trust");
    await window.page.getByRole("button", { name: /^Trust\b/ }).first().click();
    await window.holds("vendor/bin/phpfqn.ran", /--server/);

    writeFiles(window.root, { ".vscode/settings.json": JSON.stringify({ "phpfqn.path": "tools/broken" }) });
    await window.message(/could not start[^]*no luck today/);
  },
  {
    "vendor/bin/phpfqn": `#!/bin/sh\necho "$@" >>"$0.ran"\nexec '${process.env.PHPFQN}' "$@"\n`,
    "tools/broken": "#!/bin/sh\necho 'no luck today' >&2\nexit 3\n",
    ".vscode/settings.json": "{}",
  },
);
