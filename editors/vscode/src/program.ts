// Chooses the phpfqn to run, and finds out whether it starts.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import * as path from "node:path";
import { promisify } from "node:util";
import { Uri, window, workspace } from "vscode";
import type { Executable } from "vscode-languageclient/node";

const isWindows = process.platform === "win32";

function workspaceFolders(): string[] {
  return (workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
}

function configuredProgram(): string | undefined {
  const setting = workspace.getConfiguration("phpfqn").get<string>("path");
  if (!setting) {
    return undefined;
  }
  const isBareName = path.basename(setting) === setting;
  const program = isBareName ? setting : path.resolve(workspaceFolders()[0] ?? "", setting);
  const isFromWorkspace = !isBareName && workspace.getWorkspaceFolder(Uri.file(program)) !== undefined;
  return isFromWorkspace && !workspace.isTrusted ? undefined : program;
}

function projectProgram(): string | undefined {
  const name = isWindows ? "phpfqn.bat" : "phpfqn";
  const candidates = workspaceFolders().map((folder) => path.join(folder, "vendor", "bin", name));
  return workspace.isTrusted ? candidates.find((candidate) => existsSync(candidate)) : undefined;
}

/** phpfqn runs git, and a repository's `core.fsmonitor` names a program that git would run. */
function environment(): NodeJS.ProcessEnv {
  const withoutMonitor = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.fsmonitor", GIT_CONFIG_VALUE_0: "false" };
  return workspace.isTrusted ? process.env : { ...process.env, ...withoutMonitor };
}

/** Throws an error with the cause if the program does not run. */
async function serverOf(program: string, extensionFolder: string): Promise<Executable> {
  // Only a shell runs a batch file, and Windows looks for a bare name in the current folder first.
  const shell = isWindows && /\.(bat|cmd)$/i.test(program);
  const cwd = (workspace.isTrusted ? workspaceFolders()[0] : undefined) ?? extensionFolder;
  const command = shell ? `"${program}"` : program;
  const options = { cwd, shell, env: environment() };
  await promisify(execFile)(command, ["--version"], { ...options, timeout: 30_000 });
  return { command, args: ["--server"], options };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message.trim() : String(error);
}

/** The program of the setting, else that of the project, else the bundled one. */
export async function findServer(extensionFolder: string): Promise<Executable> {
  const configured = configuredProgram();
  if (configured !== undefined) {
    return serverOf(configured, extensionFolder);
  }
  const ofProject = projectProgram();
  if (ofProject !== undefined) {
    try {
      return await serverOf(ofProject, extensionFolder);
    } catch (error) {
      // It needs PHP, which may be installed only in a container.
      void window.showWarningMessage(`The project's phpfqn does not start, so the bundled one runs. ${messageOf(error)}`);
    }
  }
  return serverOf(path.join(extensionFolder, "bin", isWindows ? "phpfqn.exe" : "phpfqn"), extensionFolder);
}
