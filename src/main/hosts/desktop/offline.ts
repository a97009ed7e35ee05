import { app, type Session } from 'electron';

export const SCHEME = 'slfrank';
export const HOME = `${SCHEME}://app/`;

/** The app's pages, what they hold in memory, and the developer tools' built-in pages. */
const LOCAL = [HOME, `blob:${HOME}`, 'data:', 'devtools://devtools/bundled/'];

function seal(session: Session): void {
  // A dictionary is fetched for each of a session's languages, even while spell checking is off.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL.some((start) => url.startsWith(start)) }),
  );
  session.setPermissionRequestHandler((_page, permission, grant) => grant(permission === 'clipboard-sanitized-write'));
}

/** Call before the app is ready. */
export function stayOffline(): void {
  // Chromium's own requests pass no session's filter. These leave it no name to look up and no proxy to search for.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', seal);
}
