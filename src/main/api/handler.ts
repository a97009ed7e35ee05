import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { except } from 'hono/combine';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import { NoSuchEntry } from '../library/rows.ts';
import { RENDERER_FOLDER } from '../paths.ts';
import { toProblem, type Problem } from '../problem.ts';
import type { Services } from '../services.ts';
import { createApi } from './app.ts';
import { servePages } from './pages.ts';
import { savingRoutes, type Desktop } from './saving.ts';

const MAX_BODY_MB = 100;
/** These stream a library file to disk, under a limit of their own. */
const LIBRARY_UPLOADS = ['/api/library/merge', '/api/library/restore'];
const STATUS = { input: 400, cancelled: 409, internal: 500 } as const;

const SELF = ["'self'"];
const NONE = ["'none'"];

/** The page can load and contact nothing but this handler. */
const CONTENT_SECURITY_POLICY = {
  defaultSrc: NONE,
  scriptSrc: SELF,
  styleSrc: SELF,
  styleSrcAttr: ["'unsafe-inline'"],
  fontSrc: SELF,
  connectSrc: SELF,
  imgSrc: [...SELF, 'data:', 'blob:'],
  baseUri: NONE,
  formAction: NONE,
  frameAncestors: NONE,
};

export type FetchHandler = (request: Request) => Response | Promise<Response>;

export const refuse = (status: number, message: string): Response =>
  Response.json({ kind: 'input', message } satisfies Problem, { status });

/** The whole app, pages and API, as the one function that both hosts serve. */
export function createHandler(services: Services, rendererFolder = RENDERER_FOLDER, desktop?: Desktop): FetchHandler {
  const app = new Hono()
    .use(secureHeaders({ contentSecurityPolicy: CONTENT_SECURITY_POLICY, strictTransportSecurity: false }))
    .use(
      except(
        LIBRARY_UPLOADS,
        bodyLimit({
          maxSize: MAX_BODY_MB * 2 ** 20,
          onError: () =>
            refuse(413, `That is more than the ${MAX_BODY_MB} MB that the app accepts. Use a smaller file.`),
        }),
      ),
    )
    .route('/', savingRoutes(desktop))
    .route('/', createApi(services))
    .get('*', servePages(rendererFolder))
    .notFound((c) => refuse(404, `There is nothing at ${c.req.path}.`))
    .onError((error, c) => {
      if (error instanceof HTTPException) return refuse(error.status, error.message);
      const problem = toProblem(error);
      return c.json(problem, error instanceof NoSuchEntry ? 404 : STATUS[problem.kind]);
    });
  return (request) => app.fetch(request);
}
