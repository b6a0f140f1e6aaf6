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
  if (throwaway) {
    keepOldMessages();
  }

  require(process.argv[1]);
}

// Each minute Azurite frees the queues' deleted messages, and in memory it sorts its whole index anew for each one. After a
// few thousand that stops it for longer than a lease lasts. Storage that is thrown away can keep those few megabytes.
function keepOldMessages() {
  try {
    require(require('path').join(process.argv[1], '../queue/utils/constants.js')).DEFAULT_GC_INTERVAL_MS = 2 ** 31 - 1;
  } catch {
    // Another version of Azurite may keep this elsewhere, and is then only slower.
  }
}

// Once it is up, Azurite answers this message by saving its data, and then has nothing left to wait for.
function stop() {
  if (throwaway || !process.emit('message', 'shutdown')) {
    process.exit();
  }

  setTimeout(() => process.exit(), 15000).unref();
}
