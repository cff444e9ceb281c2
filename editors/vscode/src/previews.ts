// Keeps the edits of a rename from being applied to a text that has changed during their preview.
import { commands, Disposable, workspace, type WorkspaceEdit } from "vscode";

/** VS Code keeps at most 50 documents open for an extension. */
const mostDocuments = 40;

/** VS Code refuses an outdated preview, but it watches only the documents that were open when that began. */
export class PreviewGuard implements Disposable {
  private planned = new Set<string>();
  private readonly unwatched = new Set<string>();

  private readonly listeners = Disposable.from(
    workspace.onDidOpenTextDocument(({ uri }) => {
      if (this.planned.has(uri.toString())) {
        this.unwatched.add(uri.toString());
      }
    }),
    workspace.onDidChangeTextDocument(async ({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.unwatched.has(document.uri.toString())) {
        this.forget();
        await commands.executeCommand("refactorPreview.discard"); // It does nothing if no preview is open.
      }
    }),
  );

  /** Opens the documents of an edit. If one of them is opened only later and changes, the preview is discarded. */
  async watch<Edit extends WorkspaceEdit | null | undefined>(edit: Edit): Promise<Edit> {
    this.forget();
    const uris = (edit?.entries() ?? []).map(([uri]) => uri);
    await Promise.allSettled(uris.slice(0, mostDocuments).map((uri) => workspace.openTextDocument(uri)));
    this.planned = new Set(uris.map((uri) => uri.toString()));
    return edit;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private forget(): void {
    this.planned.clear();
    this.unwatched.clear();
  }
}
