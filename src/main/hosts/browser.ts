import { getRequestListener } from '@hono/node-server';
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../solver/model/errors.ts';
import { refuse, type FetchHandler } from '../api/handler.ts';
import { errorCode } from '../problem.ts';

const LOOPBACK = '127.0.0.1';

export interface BrowserHost {
  /** Holds the launch token. */
  url: string;
  close(): Promise<void>;
}

function isToken(text: string, token: string): boolean {
  const [given, expected] = [Buffer.from(text), Buffer.from(token)];
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/**
 * Lets only this launch's own page through. The token is the first part of the path, and not a cookie,
 * because a browser sends a cookie to every other port of the same machine too.
 */
function guard(handler: FetchHandler, port: number, token: string): FetchHandler {
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  return (request) => {
    const host = request.headers.get('Host') ?? '';
    const origin = request.headers.get('Origin');
    if (!hosts.includes(host)) return refuse(403, 'The request names another host.');
    if (origin !== null && origin !== `http://${host}`) return refuse(403, 'The request comes from another site.');
    const url = new URL(request.url);
    const [, first, ...rest] = url.pathname.split('/');
    if (!isToken(first, token)) return refuse(403, 'Open the full address that "slfrank app" printed when it started.');
    if (rest.length === 0) return Response.redirect(`http://${host}/${token}/`);
    url.pathname = `/${rest.join('/')}`;
    const { method, headers, body, signal } = request;
    return handler(new Request(url, { method, headers, body, signal, duplex: 'half' } as RequestInit));
  };
}

/** Serves the app to this machine alone. Port 0 takes any free one. */
export async function startBrowserHost(handler: FetchHandler, port = 0): Promise<BrowserHost> {
  const server = createServer();
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError(`Port ${port} ${cause}. Leave out --port to get a free one.`);
  }
  const { port: actualPort } = server.address() as AddressInfo;
  const token = randomBytes(16).toString('hex');
  server.on('request', getRequestListener(guard(handler, actualPort, token), { overrideGlobalObjects: false }));
  return {
    url: `http://${LOOPBACK}:${actualPort}/${token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
