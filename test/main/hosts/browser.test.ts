import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createHandler } from '../../../src/main/api/handler.ts';
import { startBrowserHost } from '../../../src/main/hosts/browser.ts';
import { Services } from '../../../src/main/services.ts';
import { runCli, scratchFolder } from '../../support/cli.ts';

let host, home, services;
beforeAll(async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'pages'));
  writeFileSync(join(folder, 'pages', 'index.html'), 'page');
  writeFileSync(join(folder, 'private.txt'), 'private');
  services = new Services(folder);
  host = await startBrowserHost(createHandler(services, join(folder, 'pages')));
  home = new URL(host.url);
});
afterAll(() => Promise.all([host.close(), services.close()]));

/** Always to our own server; only the path and the headers vary. `fetch` would tidy both. */
const statusOf = (path, headers = {}, method = 'GET') =>
  new Promise((resolve, reject) => {
    request({ host: home.hostname, port: home.port, path, headers, method }, (response) =>
      resolve(response.destroy().statusCode),
    )
      .on('error', reject)
      .end();
  });

test('the printed address serves the page and the API, on loopback', async () => {
  expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  const page = await fetch(host.url.slice(0, -1));
  expect([page.url, await page.text()]).toEqual([host.url, 'page']);
  expect(page.headers.get('Referrer-Policy')).toBe('no-referrer');
  expect(await statusOf(`${home.pathname}api/about`, { Origin: home.origin })).toBe(200);
});

test('a request without the launch token is refused', async () => {
  for (const path of ['/', '/api/about', `/${'0'.repeat(32)}/api/about`, `${home.pathname.slice(0, -2)}/api/about`]) {
    expect(await statusOf(path), path).toBe(403);
  }
});

test.each([
  { Host: 'other.invalid' },
  { Origin: 'http://other.invalid' },
  { Origin: 'null' },
  { Origin: 'http://127.0.0.1' },
])('a request with %o is refused even with the token', async (headers) =>
  expect(await statusOf(`${home.pathname}api/about`, headers)).toBe(403),
);

test('nothing outside the pages is served', async () => {
  for (const path of ['../private.txt', '..%2fprivate.txt', '%2e%2e/private.txt', '..%5cprivate.txt']) {
    expect([400, 403, 404]).toContain(await statusOf(home.pathname + path));
  }
});

test('a body past the limit is refused before it is read', async () => {
  expect(await statusOf(`${home.pathname}api/library`, { 'Content-Length': 2 ** 30 }, 'POST')).toBe(413);
});

test('a port in use is bad input', () => {
  const { status, stderr } = runCli(['app', '--browser', '--no-open', '--port', home.port]);
  expect([status, stderr]).toEqual([2, `slfrank: Port ${home.port} is in use. Leave out --port to get a free one.\n`]);
});
