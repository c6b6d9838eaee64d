// Starts `wofp lsp` for .wog files. All the work is the server's.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = vscode.workspace.getConfiguration("wofp").get("command");
  const options = {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "wog" })),
    synchronize: { fileEvents: vscode.workspace.createFileSystemWatcher("**/*.wog") },
  };
  client = new LanguageClient("wofp", "wofp", { command, args: ["lsp"] }, options);
  return client.start();
};

exports.deactivate = () => client?.stop();
