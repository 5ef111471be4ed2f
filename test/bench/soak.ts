// Twenty minutes of following, with a connected page. It runs only when it is named: `npm run bench -- soak`.
import { once } from 'node:events';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { serve, usageOf, writeSteadily } from './live-page.ts';

const MINUTES = 20;
const RATE = 2000;
const SPOOL_MB = 128;

export async function run(folder) {
  const [path, home] = [join(folder, 'app.log'), join(folder, 'home')];
  writeFileSync(path, '');
  const engine = await serve(home, [path], { LOGLOOM_SPOOL_MB: String(SPOOL_MB) });
  const socket = new WebSocket(engine.url.replace('http', 'ws').replace('/?', '/socket?'));
  let total = 0;
  socket.on('message', (data) => {
    const { m: event, a: [result] = [] } = JSON.parse(String(data));
    if (event !== 'resultChanged') return;
    total = result.total;
    socket.send(
      JSON.stringify({ t: 'q', i: 'rows', m: 'rows', a: ['matches', Math.max(0, result.matches - 50), 50] }),
    );
  });
  await once(socket, 'open');
  socket.send(JSON.stringify({ t: 'q', i: 'hello', m: 'hello', a: [] }));

  let minute = 0;
  console.log('  minute   records  memory MB  spool MB  descriptors');
  const timer = setInterval(() => {
    const { megabytes, descriptors } = usageOf(engine.pid);
    const sizes = readdirSync(join(home, 'spool'), { recursive: true }).map(
      (name) => statSync(join(home, 'spool', String(name)), { throwIfNoEntry: false })?.size ?? 0,
    );
    const cells = [
      ++minute,
      total,
      megabytes,
      sizes.reduce((sum, size) => sum + size) / 2 ** 20,
      descriptors,
    ];
    console.log(cells.map((cell) => cell.toFixed(0).padStart(10)).join(''));
  }, 60_000);
  await writeSteadily(path, {
    rate: RATE,
    count: RATE * (60 * MINUTES + 2),
    maxBytes: 1 << 20,
    backupCount: 5,
  });
  clearInterval(timer);
  socket.close();
  await engine.stop();
}
