// Runs real VS Code, as code-server on the loopback interface, with a headless Chromium for its window.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

export const patience = 120_000;

const settings = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tree.enableStickyScroll": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "chat.disableAIFeatures": true,
  "json.schemaDownload.enable": false,
  "remote.autoForwardPorts": false,
  "git.enabled": false,
  "php.validate.enable": false,
  "files.autoSave": "off",
  "explorer.compactFolders": false,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.codeActionsOnSave": { "source.fixAll.phpfqn": "explicit" },
};

/** Repeats a check until it no longer throws. */
export async function eventually(check) {
  for (const end = Date.now() + patience; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) {
        throw error;
      }
    }
  }
}

export function writeFiles(root, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text, { mode: text.toString().startsWith("#!") ? 0o755 : 0o644 });
  }
}

export async function startCodeServer(program, vsix) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "phpfqn-vscode-")));
  writeFiles(home, { "data/User/settings.json": JSON.stringify(settings), "config.yaml": "auth: none\n" });
  const folders = ["--config", `${home}/config.yaml`, "--user-data-dir", `${home}/data`];
  folders.push("--extensions-dir", `${home}/extensions`);
  const env = {
    ...process.env,
    PATH: `${path.dirname(program)}:${process.env.PATH}`, // It needs the Node.js beside it.
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: home,
    XDG_CACHE_HOME: home,
  };
  execFileSync(program, [...folders, "--install-extension", vsix], { env });

  const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const server = spawn(program, [...folders, ...offline, "--bind-addr", "127.0.0.1:0"], { env, detached: true });
  let output = "";
  server.stdout.on("data", (data) => (output += data));
  server.stderr.on("data", (data) => (output += data));
  let browser;
  const stop = async () => {
    await browser?.close();
    process.kill(-server.pid, "SIGKILL");
    await once(server, "exit");
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };
  try {
    const url = await eventually(() => /HTTP server listening on (\S+)/.exec(output)[1]);
    browser = await chromium.launch({
      executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    const context = await browser.newContext({ viewport: { width: 1000, height: 620 } });
    context.setDefaultTimeout(patience);
    return { home, url, context, stop };
  } catch (error) {
    await stop();
    throw new Error(`code-server did not start:\n${output}`, { cause: error });
  }
}
