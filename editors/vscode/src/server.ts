// Starts and stops the language server.
import { window, type Disposable, type OutputChannel } from "vscode";
import { LanguageClient, RevealOutputChannelOn, type InitializeParams, type LanguageClientOptions } from "vscode-languageclient/node";
import { PreviewGuard } from "./previews";
import { findServer, messageOf } from "./program";

/** The library pulls diagnostics only for ordinary tabs, so the merge editor would have none. The server pushes them. */
class PushedClient extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    delete params.capabilities.textDocument?.diagnostic;
  }
}

export class Server implements Disposable {
  readonly log: OutputChannel = window.createOutputChannel("phpfqn");
  private readonly previews = new PreviewGuard();

  /** Each start or stop waits for the one before, so that two servers never run. */
  private latest: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

  constructor(private readonly extensionFolder: string) {}

  async client(): Promise<LanguageClient> {
    const client = await this.latest;
    if (client === undefined) {
      throw new Error("the server is not running; its log has the cause");
    }
    return client;
  }

  async restart(): Promise<void> {
    this.latest = this.stop().then(() => this.start());
    await this.latest;
  }

  async stop(): Promise<void> {
    const client = await this.latest;
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(`The server did not stop cleanly: ${messageOf(error)}`);
    });
  }

  dispose(): void {
    this.previews.dispose();
    this.log.dispose();
  }

  private async start(): Promise<LanguageClient | undefined> {
    const options: LanguageClientOptions = {
      documentSelector: [
        { scheme: "file", language: "php" },
        { scheme: "file", language: "blade" },
        { scheme: "untitled", language: "php" },
      ],
      // The server then asks for the configuration files too, so that a rename knows their unsaved texts.
      initializationOptions: { syncsConfiguration: true },
      middleware: {
        provideRenameEdits: async (document, position, newName, token, next) =>
          this.previews.watch(await next(document, position, newName, token)),
        workspace: { willRenameFiles: async (event, next) => this.previews.watch(await next(event)) },
      },
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    };
    try {
      const executable = await findServer(this.extensionFolder);
      this.log.appendLine(`Starting ${executable.command}`);
      const client = new PushedClient("phpfqn", executable, options);
      await client.start();
      return client;
    } catch (error) {
      const message = `phpfqn could not start: ${messageOf(error)}`;
      this.log.appendLine(message);
      void window.showErrorMessage(message);
      return undefined;
    }
  }
}
