import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get, type Server } from 'node:http';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-paths.ts';
import { serveSite } from '../../src/playground/site/server.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';

describe('the server', () => {
  const site = { files: new Map([['index.html', '<p>Hello']]) };
  let server: Server;
  beforeAll(async () => {
    server = await serveSite(site, 0);
  });
  afterAll(() => server.close());

  async function statusOf(path, host = 'localhost') {
    const request = get({
      host: '127.0.0.1',
      port: server.address().port,
      path,
      headers: { host },
      agent: false,
    });
    const [response] = await once(request, 'response');
    return response.resume().statusCode;
  }

  it('listens on loopback only', () => {
    expect(server.address().address).toBe('127.0.0.1');
  });

  it('serves its own files and no others', async () => {
    const paths = ['/', '/index.html?x', '/../package.json', '/%2e%2e/package.json'];
    expect(await Promise.all(paths.map((path) => statusOf(path)))).toEqual([200, 200, 404, 404]);
  });

  it('refuses a request made under another name', async () => {
    expect(await statusOf('/', 'localhost.example')).toBe(403);
  });

  it('says so when the port that was asked for is taken', async () => {
    await expect(serveSite(site, server.address().port)).rejects.toThrow(/is in use/);
  });
});

describe('playground --out', () => {
  it('writes static files that name no folder, and replaces them when run again', () => {
    const cwd = scratchFolder();
    const write = () => aslrun(['playground', '--out', 'site'], { cwd }).status;
    expect([write(), write()]).toEqual([0, 0]);
    expect(readdirSync(join(cwd, 'site'))).toEqual([
      'index.html',
      'pages.js',
      'playground.css',
      'playground.js',
      'reader.js',
    ]);
    const [, pack] = readFileSync(join(cwd, 'site', 'pages.js'), 'utf8').split('"');
    const pages = gunzipSync(Buffer.from(pack, 'base64url')).toString();
    expect(pages).toContain('"ptrue_p_s.md"');
    expect(pages).not.toContain(packagePath());
  });

  it("leaves someone's own index.html alone", () => {
    const cwd = scratchFolder({ 'index.html': 'mine' });
    expect(aslrun(['playground', '--out', '.'], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, 'index.html'), 'utf8')).toBe('mine');
  });
});
