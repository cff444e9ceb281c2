// The entry point: it registers the commands, and restarts the server when another program is to run.
import { commands, window, workspace, type Disposable, type ExtensionContext, type TextEditor } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { modes, moveClass, rewrite } from "./edits";
import { messageOf } from "./program";
import { Server } from "./server";

type EditCommand = (client: LanguageClient, editor: TextEditor) => Promise<void>;

let running: Server | undefined;

function registerEdit(name: string, server: Server, run: EditCommand): Disposable {
  return commands.registerCommand(`phpfqn.${name}`, async () => {
    const editor = window.activeTextEditor;
    try {
      if (editor !== undefined) {
        await run(await server.client(), editor);
      }
    } catch (error) {
      void window.showErrorMessage(`phpfqn: ${messageOf(error)}`);
    }
  });
}

export async function activate(context: ExtensionContext): Promise<void> {
  const server = new Server(context.extensionPath);
  running = server;
  context.subscriptions.push(
    server,
    ...modes.map((mode) => registerEdit(mode, server, (client, editor) => rewrite(mode, client, editor))),
    registerEdit("moveClass", server, moveClass),
    commands.registerCommand("phpfqn.restart", () => server.restart()),
    commands.registerCommand("phpfqn.showLog", () => {
      server.log.show();
    }),
    workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("phpfqn.path")) {
        await server.restart();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
