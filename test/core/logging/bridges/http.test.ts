import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { captureHttp } from '../../../../core/logging/bridges/http.ts';
import { maskUrls } from '../../../../core/logging/bridges/masking.ts';
import { HTTPHandler } from '../../../../core/logging/handlers/http.ts';
import { closedPort, Collector, HOST, listen, loggerWith } from '../handlers/receivers.ts';

async function captured() {
  const paths = [];
  const server = createServer((request, response) => {
    paths.push(request.url.split('?')[0]);
    response.writeHead(201, {
      'Content-Length': 2,
      'Set-Cookie': 'id=hunter2',
      Location: '/next?token=hunter2',
    });
    response.end('ok');
  });
  const host = `${HOST}:${await listen(server)}`;
  const seen = new Collector();
  const logger = loggerWith(seen);
  captureHttp(true, { logger });
  onTestFinished(() => captureHttp(false));
  return { host, paths, seen, logger };
}

async function withHttp(url, headers = {}) {
  const [response] = await once(get(url, { headers }), 'response');
  await response.toArray();
}

async function withFetch(url, headers = {}) {
  await (await fetch(url, { headers })).text();
}

test.for([withHttp, withFetch])('logs a request and its answer, without credentials: %o', async (send) => {
  const { host, seen } = await captured();
  const headers = { Authorization: 'Bearer hunter2', 'X-Api-Key': 'hunter2', 'X-Site': 'north' };
  await send(`http://${host}/cart?q=50%25&api_key=hunter2`, headers);

  const title = `http://${host} "GET /cart?q=50%25&api_key=***"`;
  expect(seen.records.map(({ name }) => name)).toEqual(['shop.headers', 'shop', 'shop.headers']);
  const [sent, summary, reply] = seen.messages;
  expect(sent).toContain(`send: ${title} Authorization: *** | X-Api-Key: *** | X-Site: north`);
  expect(summary).toBe(`${title} 201 2`);
  expect(reply).toContain('Set-Cookie: *** | Location: /next?token=***');
  expect(JSON.stringify(seen.records)).not.toContain('hunter2');

  captureHttp(false);
  await send(`http://${host}/`);
  expect(seen.records).toHaveLength(3);
});

test.for([withHttp, withFetch])('warns of a request that fails: %o', async (send) => {
  const { seen, logger } = await captured();
  logger.setLevel('WARNING');
  await expect(send(`http://${HOST}:${await closedPort()}/cart`)).rejects.toThrow();
  expect(seen.messages).toEqual([expect.stringMatching(/"GET \/cart" failed: .*ECONNREFUSED/)]);
});

test('the requests of an HTTPHandler, and of a handler that uses fetch, are not logged', async () => {
  const { host, paths, seen, logger } = await captured();
  logger.getChild('headers').setLevel('INFO');
  const handler = new HTTPHandler(host, '/log');
  const fetches = [];
  logger.addHandler(handler);
  logger.addHandler(
    Object.assign(new Collector(), { emit: () => void fetches.push(withFetch(`http://${host}/own`)) }),
  );
  await withHttp(`http://${host}/cart`);
  await Promise.all([handler.close(), ...fetches]);

  expect(seen.messages).toEqual([expect.stringContaining('/cart')]);
  expect(paths.toSorted()).toEqual(['/cart', '/log', '/own']);
});

test.for([
  ['http://ann:p@ss@shop.invalid/a@b', 'http://***@shop.invalid/a@b'],
  ['/a?page=2&%70assword=x&X-Amz-Signature=y', '/a?page=2&%70assword=***&X-Amz-Signature=***'],
  ['/a#access_token=x&state=1', '/a#access_token=***&state=1'],
  ['/a?next=%2Fb%3Ftoken%3Dx&back=%2Fc%3Fpage%3D1', '/a?next=***&back=%2Fc%3Fpage%3D1'],
  ['/a?broken=%E0%A4%A', '/a?broken=%E0%A4%A'],
])('masks %s', ([url, masked]) => {
  expect(maskUrls(url)).toBe(masked);
});
