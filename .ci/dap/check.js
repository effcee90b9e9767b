// Debugs an example with a client that others wrote. Usage: node check.js PATH_TO_ILLU
"use strict";

const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const program = path.resolve(__dirname, "../../docs/examples/router.ilu");
const threadId = 1;

async function topFrame(client) {
  return (await client.stackTraceRequest({ threadId })).body.stackFrames[0];
}

// scope returns the values in one of the top frame's scopes, by name.
async function scope(client, name) {
  const { scopes } = (await client.scopesRequest({ frameId: (await topFrame(client)).id })).body;
  const { variablesReference } = scopes.find((s) => s.name === name);
  const { variables } = (await client.variablesRequest({ variablesReference })).body;
  return Object.fromEntries(variables.map((v) => [v.name, v.value]));
}

async function debug(client) {
  let output = "";
  client.on("output", (event) => (output += event.body.output));

  await client.hitBreakpoint({ program }, { path: program, line: 17 });
  assert.deepEqual(await scope(client, "Locals"), { msg: '"refund please"', team: '"billing"' });
  const resolution = await scope(client, "Resolution");
  assert.equal(resolution.goal, 'route("refund please")');
  assert.match(resolution["1. router.ilu:4"], /^skipped: len\(msg\) > 40 is false/);
  assert.match(resolution["2. router.ilu:8"], /^continued/);

  await Promise.all([client.assertStoppedLocation("step", { line: 16 }), client.stepBackRequest({ threadId })]);
  assert.equal((await scope(client, "Locals")).team, undefined);

  await client.setBreakpointsRequest({ source: { path: program }, breakpoints: [] });
  const [exited] = await Promise.all([
    client.waitForEvent("exited"),
    client.waitForEvent("terminated"),
    client.continueRequest({ threadId }),
  ]);
  assert.equal(exited.body.exitCode, 0);
  assert.match(output, /routed 3 of 4\n$/);
  await client.disconnectRequest();
}

async function main() {
  const adapter = spawn(process.argv[2], ["dap"], { stdio: ["pipe", "pipe", "inherit"], timeout: 60_000 });
  const ended = once(adapter, "exit");
  const client = new DebugClient("", "", "illu");
  client.defaultTimeout = 30_000;
  client.connect(adapter.stdout, adapter.stdin); // its own start() cannot pass "dap" to a binary

  await debug(client);
  assert.deepEqual(await ended, [0, null]);
  console.log("ok");
  process.exit(0); // the client leaves its timers running
}

process.exitCode = 1; // also if the adapter dies and leaves a request unanswered
main();
