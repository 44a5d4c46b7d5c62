// The part of GitHub's REST API that the action uses, on loopback.
import { createServer } from 'node:http';

export const TOKEN = 'mock-token';

/** `login` makes the token a person's; otherwise it is a workflow's, which has no user. */
export async function mockGitHub(t, { comments = [], readOnly = false, login } = {}) {
  const requests = [];
  const author = login ? { login, type: 'User' } : { login: 'github-actions[bot]', type: 'Bot' };

  function answer(method, url, body) {
    if (url.pathname === '/user') return login ? [200, author] : [403, {}];
    const list = url.pathname === '/repos/acme/lift/issues/7/comments';
    if (method === 'GET' && list) {
      const size = Math.min(100, Number(url.searchParams.get('per_page') ?? 30));
      const page = Number(url.searchParams.get('page') ?? 1);
      return [200, comments.slice((page - 1) * size, page * size)];
    }
    if (readOnly) return [403, { message: 'Resource not accessible by integration' }];
    const text = JSON.parse(body).body;
    if (text.length > 65536) return [422, {}];
    if (method === 'POST' && list) {
      comments.push({ id: 9000000000 + comments.length, user: author, body: text });
      return [201, {}];
    }
    const old = comments.find(({ id }) => url.pathname === `/repos/acme/lift/issues/comments/${id}`);
    if (method !== 'PATCH' || !old) return [404, {}];
    old.body = text;
    return [200, {}];
  }

  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    requests.push(request.method);
    const [status, json] = request.headers.authorization === `Bearer ${TOKEN}`
      ? answer(request.method, new URL(request.url, 'http://127.0.0.1'), body)
      : [401, {}];
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(json));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, comments, requests };
}
