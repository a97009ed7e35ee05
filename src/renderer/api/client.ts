import { hc, type ClientResponse } from 'hono/client';
import type { Api } from '../../main/api/app.ts';
import type { SavingApi } from '../../main/api/saving.ts';
import type { JobEvent, Problem } from '../../main/api/wire.ts';

/** Relative to the page, whose path holds the browser host's token. */
export const api = hc<Api | SavingApi>(new URL('.', location.href).href, { fetch: reach }).api;

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

const LOST: Problem = { kind: 'internal', message: 'The app’s engine does not answer. Start the app again.' };

/** Electron does not tell the engine of an abandoned request, so the job behind it is also cancelled by name. */
async function named<Result>(signal: AbortSignal, work: (name: string) => Promise<Result>): Promise<Result> {
  const name = `once-${crypto.randomUUID()}`;
  const cancel = (): void => void api.jobs[':name'].$delete({ param: { name } }).catch(() => undefined);
  signal.addEventListener('abort', cancel);
  try {
    return await work(name);
  } finally {
    signal.removeEventListener('abort', cancel);
  }
}

/** Every request that may start a job and can be abandoned gets a name, unless it has one. */
function send(address: Parameters<typeof fetch>[0], init: RequestInit = {}): Promise<Response> {
  const isNamed = new URL(String(address)).searchParams.has('job');
  if (!init.signal || init.method !== 'POST' || isNamed) return fetch(address, init);
  return named(init.signal, (name) => {
    const headers = new Headers(init.headers);
    headers.set('Job', name);
    return fetch(address, { ...init, headers });
  });
}

async function reach(...parts: Parameters<typeof fetch>): Promise<Response> {
  const response = await send(...parts).catch(() => Promise.reject(new ProblemError(LOST)));
  if (response.ok) return response;
  throw new ProblemError(await response.json().catch(() => LOST));
}

export async function answer<Body>(call: Promise<ClientResponse<Body, number, 'json'>>): Promise<Body> {
  return (await (await call).json()) as Body;
}

async function* linesOf(body: ReadableStream<BufferSource> | null): AsyncGenerator<string> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  while (reader) {
    const { done, value } = await reader.read().catch(() => Promise.reject(new ProblemError(LOST)));
    if (done) return;
    const lines = (rest + value).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

type Outcome = Extract<JobEvent<unknown>, { type: 'done' | 'error' }>;
type ResultOf<Event> = Event extends { type: 'done'; result: infer Result } ? Result : never;

type Stream<Event> = Promise<ClientResponse<Event, number, 'ndjson'>>;

/** Reads a job's events, one a line, up to its result. */
async function resultOf<Event>(call: Stream<Event>, onEvent: (event: Event) => void): Promise<ResultOf<Event>> {
  for await (const line of linesOf((await call).body)) {
    const event: unknown = JSON.parse(line);
    const outcome = event as Outcome;
    if (outcome.type === 'done') return outcome.result as ResultOf<Event>;
    if (outcome.type === 'error') throw new ProblemError(outcome.problem);
    onEvent(event as Event);
  }
  throw new ProblemError(LOST);
}

/** Runs a streamed job, which can be cancelled until its last event. */
export function follow<Event>(
  signal: AbortSignal,
  start: (query: { job: string }, options: { init: RequestInit }) => Stream<Event>,
  onEvent: (event: Event) => void,
): Promise<ResultOf<Event>> {
  return named(signal, (job) => resultOf(start({ job }, { init: { signal } }), onEvent));
}
