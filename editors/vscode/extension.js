// Runs `fgg lsp` from the time that a file needs it.
'use strict';

const { commands, languages, window, workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client, outputChannel, watcher;
let queue = Promise.resolve();

// Starts and stops wait for each other, so that there is never a second server.
function enqueue(step) {
  queue = queue.then(step).catch((error) => outputChannel.appendLine(String(error)));
  return queue;
}

async function startIfNeeded() {
  const settings = workspace.getConfiguration('fgg');
  const served = settings.get('serveGoFiles') ? ['fgg', 'go'] : ['fgg'];
  const documentSelector = served.map((language) => ({ scheme: 'file', language }));
  if (client || !workspace.textDocuments.some((file) => languages.match(documentSelector, file))) {
    return;
  }
  const command = settings.get('path') || 'fgg';
  watcher = workspace.createFileSystemWatcher('**/{*.go,*.fgg,*.fg,go.mod,go.sum,go.work}');
  client = new LanguageClient(
    'fgg',
    'fgg',
    { command, args: ['lsp'] },
    { documentSelector, outputChannel, synchronize: { fileEvents: watcher } },
  );
  await client.start().catch(() => {
    window.showErrorMessage(`Cannot run "${command} lsp". Set fgg.path to the fgg program.`);
  });
}

async function stop() {
  const old = client;
  client = undefined;
  watcher?.dispose();
  if (old?.isRunning()) {
    await old.dispose();
  }
}

function restart() {
  enqueue(stop);
  return enqueue(startIfNeeded);
}

exports.activate = (context) => {
  outputChannel = window.createOutputChannel('fgg');
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand('fgg.restart', restart),
    workspace.onDidOpenTextDocument(() => enqueue(startIfNeeded)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('fgg') && restart()),
  );
  return enqueue(startIfNeeded);
};

exports.deactivate = () => enqueue(stop);
