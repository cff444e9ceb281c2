// Renames a file as VS Code does: it asks the server, applies the edits, and only then moves the file.
const fs = require("node:fs");
const path = require("node:path");
const { spawn } = require("node:child_process");
const { fileURLToPath, pathToFileURL } = require("node:url");
const lsp = require("vscode-languageserver-protocol/node");

async function main(from, to) {
  const server = spawn("phpfqn", ["--server"]);
  const connection = lsp.createProtocolConnection(new lsp.StreamMessageReader(server.stdout), new lsp.StreamMessageWriter(server.stdin));
  connection.listen();
  const workspace = { fileOperations: { willRename: true }, workspaceEdit: { documentChanges: true, resourceOperations: ["rename"] } };
  await connection.sendRequest(lsp.InitializeRequest.type, { processId: process.pid, rootUri: pathToFileURL(".").href, capabilities: { workspace } });
  await connection.sendNotification(lsp.InitializedNotification.type, {});
  const files = [{ oldUri: pathToFileURL(from).href, newUri: pathToFileURL(to).href }];
  const edit = await connection.sendRequest(lsp.WillRenameFilesRequest.type, { files });
  for (const change of edit.documentChanges) {
    const file = fileURLToPath(change.textDocument.uri);
    let text = fs.readFileSync(file, "utf8");
    const lines = text.split(/(?<=\n)/);
    const offset = (position) => lines.slice(0, position.line).join("").length + position.character;
    for (const { range, newText } of change.edits.reverse()) {
      text = text.slice(0, offset(range.start)) + newText + text.slice(offset(range.end));
    }
    fs.writeFileSync(file, text);
  }
  fs.mkdirSync(path.dirname(to), { recursive: true });
  fs.renameSync(from, to);
  await connection.sendRequest(lsp.ShutdownRequest.type);
  await connection.sendNotification(lsp.ExitNotification.type);
}

main(...process.argv.slice(2));
