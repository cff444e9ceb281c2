// The commands that edit code. The server works out each edit.
import { window, workspace, WorkspaceEdit, type TextEditor } from "vscode";
import { RenameRequest, type LanguageClient, type Position, type TextEdit } from "vscode-languageclient/node";

export const modes = ["qualify", "normalize", "shorten"] as const;
type Mode = (typeof modes)[number];

interface ClassToMove {
  name: string;
  position: Position;
}

async function apply(edit: WorkspaceEdit, editor: TextEditor, version: number, isRefactoring: boolean): Promise<void> {
  if (editor.document.version !== version) {
    throw new Error("the file has changed in the meantime, so nothing was done");
  }
  if (!(await workspace.applyEdit(edit, { isRefactoring }))) {
    throw new Error("VS Code could not apply the edit");
  }
}

export async function rewrite(mode: Mode, client: LanguageClient, editor: TextEditor): Promise<void> {
  const { uri, version } = editor.document;
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(editor.document);
  const edits = await client.sendRequest<TextEdit[]>("phpfqn/rewrite", { textDocument, mode });
  if (edits.length === 0) {
    window.setStatusBarMessage("phpfqn: nothing to change", 5000);
    return;
  }
  const edit = new WorkspaceEdit();
  edit.set(uri, await client.protocol2CodeConverter.asTextEdits(edits));
  await apply(edit, editor, version, false);
}

export async function moveClass(client: LanguageClient, editor: TextEditor): Promise<void> {
  const { version } = editor.document;
  const cursor = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
  const { name, position } = await client.sendRequest<ClassToMove>("phpfqn/prepareMove", cursor);
  const typed = await window.showInputBox({ title: `Move ${name}`, prompt: "The new full name", value: name });
  if (!typed || typed === name) {
    return;
  }
  // The leading backslash makes it a full name, also in the global namespace.
  const newName = typed.trim().replace(/^[\\/]?/, "\\");
  const edit = await client.sendRequest(RenameRequest.type, { textDocument: cursor.textDocument, position, newName });
  if (edit !== null) {
    await apply(await client.protocol2CodeConverter.asWorkspaceEdit(edit), editor, version, true);
  }
}
