// Each stand-in server takes one vendor's format, as the sources in docs/drm.md show it, and rejects anything else.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Pipeline } from '@op-player/network';
import fc from 'fast-check';
import { PRESETS } from '../../src/presets/index.ts';
import { clientFor, serve } from './server.js';

// Not text, and in base64 both have `+`, `/` and `=`.
const MESSAGE = Buffer.from([0xfb, 0xef, 0xff, 0xff, 0x00]);
const LICENSE = Buffer.from([0xfb, 0xff, 0xff, 0x80]);
const [SPC, CKC] = [MESSAGE, LICENSE].map((bytes) => bytes.toString('base64'));
const TOKEN = 'a+b|c=';
const [BINARY, JSON_TYPE, XML] = ['application/octet-stream', 'application/json', 'text/xml; charset=utf-8'];

const json = (value) => (body) => assert.deepEqual(JSON.parse(body), value);
const bearer = { authorization: `Bearer ${TOKEN}` };
const token = { token: TOKEN };

/**
 * What is left out is as for a plain server: the bare message to `/license`, with no headers, and a bare licence back.
 */
const FORMATS = {
  vudrm: {
    widevine: {
      parameters: { ...token, keyId: 'k' },
      type: JSON_TYPE,
      body: json({ token: TOKEN, drm_info: [...MESSAGE], kid: 'k' }),
    },
    playready: { parameters: token, type: XML, path: '/license?token=a%2Bb%7Cc%3D' },
    fairplay: {
      parameters: token,
      skd: 'skd://host/license/film',
      contentId: 'film',
      type: JSON_TYPE,
      headers: { 'x-vudrm-token': TOKEN },
      certificateHeaders: { 'x-vudrm-token': TOKEN },
      body: json({ token: TOKEN, contentId: 'film', payload: SPC }),
    },
  },
  azure: {
    widevine: { parameters: token, headers: bearer },
    playready: { parameters: token, headers: bearer, type: XML },
    fairplay: {
      parameters: token,
      skd: 'skd://host/FairPlay/?kid=1',
      contentId: 'kid=1',
      headers: bearer,
      certificateHeaders: bearer,
      type: 'application/x-www-form-urlencoded',
      reply: `<ckc>${CKC}</ckc>\n`,
      body: (body) => assert.equal(String(body), `spc=${encodeURIComponent(SPC)}&assetId=kid%3D1`),
    },
  },
  uplynk: {
    widevine: {},
    playready: { type: XML },
    fairplay: {
      skd: 'skd://host/fps?r=1&b=beam',
      contentId: 'beam',
      type: JSON_TYPE,
      body: json({ spc: SPC }),
      reply: JSON.stringify({ ckc: CKC }),
    },
  },
  ezdrm: {
    widevine: {},
    playready: { type: XML },
    fairplay: { skd: 'skd://host/;asset', contentId: 'asset', type: BINARY },
  },
  verimatrix: {
    widevine: { parameters: { drmToken: TOKEN }, type: BINARY, headers: { authorization: TOKEN } },
    playready: { parameters: { drmToken: TOKEN }, type: BINARY, headers: { authorization: TOKEN } },
    fairplay: {
      parameters: { drmToken: TOKEN },
      skd: 'skd://film?x=1',
      contentId: 'film',
      type: JSON_TYPE,
      headers: { authorization: TOKEN },
      body: json({ spc: SPC }),
      reply: JSON.stringify({ ckc: CKC }),
    },
  },
  titanium: {
    widevine: { parameters: { authToken: TOKEN }, type: BINARY, headers: bearer },
    playready: { parameters: { authToken: TOKEN }, type: BINARY, headers: bearer },
    fairplay: {
      parameters: { authToken: TOKEN },
      skd: 'skd://film?x=1',
      contentId: 'film?x=1',
      type: BINARY,
      headers: bearer,
    },
  },
};

const ownHeaders = (headers) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => /^(x-|authorization)/.test(name)));

const standIn =
  (format) =>
  ({ method, url, headers, body }) => {
    if (url === '/certificate') {
      assert.deepEqual([method, ownHeaders(headers)], ['GET', format.certificateHeaders ?? {}]);
      return 'certificate';
    }
    assert.deepEqual(
      [method, url, headers['content-type'], ownHeaders(headers)],
      ['POST', format.path ?? '/license', format.type, format.headers ?? {}],
    );
    if (format.body) format.body(body);
    else assert.deepEqual(body, MESSAGE);
    return format.reply ?? LICENSE;
  };

for (const [integration, systems] of Object.entries(FORMATS)) {
  describe(`the preset ${integration}`, () => {
    for (const [system, format] of Object.entries(systems)) {
      it(`gets a ${system} licence`, async (t) => {
        const server = await serve(t, standIn(format));
        const config = {
          licenseUrl: `${server.url}/license`,
          certificateUrl: format.skd && `${server.url}/certificate`,
        };
        const client = await clientFor(t, system, {
          [system]: config,
          integration,
          integrationParameters: format.parameters,
        });
        const license = await client
          .license(new Uint8Array(MESSAGE), format.skd)
          .catch((error) => assert.ifError(server.rejections[0] ?? error));
        assert.deepEqual(Buffer.from(license), LICENSE);
        if (format.skd)
          assert.deepEqual(
            [await client.contentId(format.skd), String(Buffer.from(await client.certificate()))],
            [format.contentId, 'certificate'],
          );

        if (!format.parameters && !format.skd) return;
        const plain = await clientFor(t, system, { [system]: config });
        await assert.rejects(plain.license(new Uint8Array(MESSAGE), format.skd), {
          reason: 'drm-license',
          status: 400,
        });
      });

      if (!format.parameters) continue;
      it(`names the parameter that ${system} lacks`, async (t) => {
        const message = new RegExp(`"${integration}".*integrationParameters\\.${Object.keys(format.parameters)[0]} `);
        await assert.rejects(clientFor(t, system, { [system]: {}, integration }), {
          reason: 'drm-integration',
          message,
        });
      });
    }
  });
}

describe("a preset's FairPlay content id", () => {
  const integrationParameters = { token: 't', drmToken: 't', authToken: 't' };
  const idFrom = (preset, url) => PRESETS.get(preset).fairplay({ integrationParameters }).extractFairplayContentId(url);
  const URLS = {
    vudrm: ['skd://ID', 'skd://drm.example/license/ID', 'skd://drm.example/fps/ID'],
    azure: ['skd://ID', 'skd://drm.example/FairPlay/?ID'],
    ezdrm: ['skd://ID', 'skd://drm.example/;ID'],
    uplynk: ['skd://ID', 'skd://drm.example/fps?b=ID&r=1'],
    verimatrix: ['skd://ID', 'skd://ID?x=1'],
    titanium: ['skd://ID'],
  };

  for (const [preset, urls] of Object.entries(URLS)) {
    it(`is the whole of a base64 id for ${preset}`, () => {
      // Bytes of 0xff and 0xfb make `/` and `+` common.
      const byte = fc.oneof(fc.nat(255), fc.constantFrom(0xff, 0xfb));
      const ids = fc
        .constantFrom(16, 32)
        .chain((length) => fc.array(byte, { minLength: length, maxLength: length }))
        .map((bytes) => Buffer.from(bytes).toString('base64'));
      fc.assert(
        fc.property(ids, fc.constantFrom(...urls), (id, url) =>
          assert.equal(idFrom(preset, url.replace('ID', id)), id),
        ),
        { seed: 7, numRuns: 200 },
      );
    });
  }

  it('is the last part of a path that is not base64', () => {
    const uuid = 'a0a1a2a3-a4a5-a6a7-a8a9-aaabacadaeaf';
    for (const id of ['film', 'BigBuckBunny1234', uuid])
      assert.equal(idFrom('vudrm', `skd://drm.example/v2/license/Movies/${id}`), id);
  });
});

describe('the presets', () => {
  it("ask the playlist's key server for Uplynk, where the page names none", async (t) => {
    const pipeline = new Pipeline();
    const urls = [];
    pipeline.network.addRequestInterceptor((request) => {
      urls.push(request.url);
      request.respondWith({ body: JSON.stringify({ ckc: CKC }) });
    });
    const client = await clientFor(t, 'fairplay', { fairplay: {}, integration: 'uplynk' }, pipeline);
    await client.license(new Uint8Array(MESSAGE), 'skd://127.0.0.1/fps?b=beam');
    assert.deepEqual(urls, ['https://127.0.0.1/fps?b=beam']);
  });

  it('describe the account and the device to Titanium, without a token', async (t) => {
    const server = await serve(t, ({ headers }) => {
      const { DeviceInfo, ...account } = JSON.parse(
        Buffer.from(headers['x-titanium-drm-cdata'], 'base64'),
      ).LatensRegistration;
      assert.deepEqual(account, {
        CustomerName: 'Zoë',
        AccountName: 'a',
        PortalId: 'p',
        FriendlyName: 'f',
        AppVersion: '1.0',
      });
      assert.deepEqual(
        [DeviceInfo.DRMProvider, DeviceInfo.DRMType, DeviceInfo.DeviceType, headers.authorization],
        ['Google', 'Widevine', 'PC', undefined],
      );
      return LICENSE;
    });
    const integrationParameters = { customerName: 'Zoë', accountName: 'a', portalId: 'p', friendlyName: 'f' };
    const client = await clientFor(t, 'widevine', {
      widevine: { licenseUrl: server.url },
      integration: 'titanium',
      integrationParameters,
    });
    assert.deepEqual(Buffer.from(await client.license(new Uint8Array(MESSAGE))), LICENSE);
  });
});
