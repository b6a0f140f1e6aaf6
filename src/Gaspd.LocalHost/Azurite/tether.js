// Runs Azurite, whose script and arguments follow this file's name, for as long as standard input is open.
// gaspd holds the other end, and the system closes that however gaspd ends, kill -9 included.
'use strict';
const { GASPD_AZURITE_PID_FILE: pidFile, GASPD_AZURITE_THROWAWAY: throwaway, GASPD_AZURITE_DETACHED: detached } = process.env;
const ignore = () => {};

if (detached) {
  serve();
} else {
  detach();
}

// Ctrl-C, or a kill of the process group, must not reach Azurite: the host needs it while it stops, and it needs time to save.
function detach() {
  const env = { ...process.env, GASPD_AZURITE_DETACHED: '1' };
  process.on('SIGINT', ignore).on('SIGHUP', ignore).on('SIGTERM', ignore);
  require('child_process')
    .spawn(process.execPath, process.argv.slice(1), { detached: true, windowsHide: true, stdio: 'inherit', env })
    .on('exit', (status) => process.exit(status ?? 1));
}

function serve() {
  const fs = require('fs');
  fs.writeFileSync(pidFile, String(process.pid));
  process.on('exit', () => fs.rmSync(throwaway || pidFile, { recursive: true, force: true, maxRetries: 3 }));
  process.stdout.on('error', ignore);
  process.stderr.on('error', ignore);
  process.stdin.on('end', stop).on('error', stop).resume();
  process.argv.splice(1, 1);
  speedUpDatabase(require('module').createRequire(process.argv[1]));
  require(process.argv[1]);
}

// Two calls to LokiJS, Azurite's database, take half of its time once it holds some thousands of blobs or messages.
// These replacements give the same results. A version of Azurite that has no LokiJS is left as it is.
function speedUpDatabase(requireAsAzurite) {
  let collection;
  try {
    collection = requireAsAzurite('lokijs').Collection.prototype;
  } catch {
    return;
  }

  // The originals sort every index anew to remove one row, and filter all of an account's rows once per key to find one.
  const { findAndRemove, findOne } = collection;
  collection.findAndRemove = function (query) {
    const rows = twoMatches(this.data, query);
    return rows?.length < 2 ? rows.forEach((row) => this.remove(row)) : findAndRemove.call(this, query);
  };
  collection.findOne = function (query) {
    const rows = twoMatches(this.data, query);
    return rows?.length < 2 ? (rows[0] ?? null) : findOne.call(this, query);
  };
}

// The first two rows that match, or undefined unless the query only compares plain columns with text.
function twoMatches(rows, query) {
  const keys = Object.keys(query ?? {});
  const key = ['name', 'RowKey', 'messageId', 'id'].find((unique) => keys.includes(unique));
  if (!key || keys.some((other) => typeof query[other] !== 'string' || /[.$]/.test(other))) {
    return undefined;
  }

  const found = [];
  for (let i = 0, value = query[key]; i < rows.length && found.length < 2; i++) {
    if (rows[i][key] === value && keys.every((other) => rows[i][other] === query[other])) {
      found.push(rows[i]);
    }
  }
  return found;
}

// Once it is up, Azurite answers this message by saving its data, and then has nothing left to wait for.
function stop() {
  if (throwaway || !process.emit('message', 'shutdown')) {
    process.exit();
  }

  setTimeout(() => process.exit(), 15000).unref();
}
