// Starts `wofp lsp` for .wog files. All the work is the server's.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

// Grammars, and the word tables and weights that they name.
const READ = "**/*.{wog,tsv,csv,conllu,weights}";

let client;

exports.activate = () => {
  const command = vscode.workspace.getConfiguration("wofp").get("command");
  const options = {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "wog" })),
    synchronize: { fileEvents: vscode.workspace.createFileSystemWatcher(READ) },
  };
  client = new LanguageClient("wofp", "wofp", { command, args: ["lsp"] }, options);
  return client.start();
};

exports.deactivate = () => client?.stop();
