import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { offerModel } from '../../electron/backend/sequence3d/rtp/modelTransfer.ts';
import { writeObj } from '../../shared/sequence3d/files/writeObj.ts';
import { decodeMesh3 } from '../../shared/sequence3d/mesh3/decode.ts';
import { encodeMesh3Bytes } from '../../shared/sequence3d/mesh3/encode.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import { builtCommand } from '../support/built.ts';
import { commandIn } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';
import { paintedRing, wavingSheet } from '../support/sequences.ts';

const folder = scratchFolder();
const { sinew, attempt } = commandIn(folder);
const host = '127.0.0.1';
// Small enough for any system's socket buffer to hold all of it, however late the receiver gets to run.
const { bytes } = encodeMesh3Bytes(paintedRing(8, 16, 8), { coder: 'dpcm', intra: 4 });
writeFileSync(join(folder, 'ring.mesh3'), bytes);
const decoded = decodeMesh3(bytes);
const expected = Array.from(decoded.frames(), (positions) =>
  Buffer.from(writeObj({ topology: decoded.topology, positions }, decoded.header.step)).toString(),
);

function framesIn(name: string) {
  const files = readdirSync(join(folder, name)).sort();
  return files.map((file) => readFileSync(join(folder, name, file), 'utf8'));
}

async function startReceiver(line: string) {
  const child = spawn(
    process.execPath,
    [builtCommand, 'receive', '--port', '0', '--timeout', '100', ...line.split(' ')],
    { cwd: folder },
  );
  onTestFinished(() => void child.kill());
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const { value: ready } = await lines.next();
  expect(ready).toMatch(/^Listening on 127\.0\.0\.1:\d+$/);
  const end = async () => {
    const [[status], stderr] = await ended;
    return { status, stderr, summary: (await lines.next()).value };
  };
  return { port: Number(ready.split(':')[1]), end };
}

test('two processes carry a sequence and its model exactly, whatever else knocks', async () => {
  const { port, end } = await startReceiver('-o whole/');
  expect(await attempt(`receive --port ${port} -o second/`)).toMatchObject({
    status: 1,
    stderr: `sinew: ${host}:${port}: cannot listen: the port is in use; choose another\n`,
  });
  expect(existsSync(join(folder, 'second'))).toBe(false);
  await once(connect({ host, port }).end('GET / HTTP/1.1\r\n\r\n').resume(), 'close');
  const { size, checksum } = readReference(bytes);
  const offer = (model: Uint8Array, sum: number) => offerModel({ host, port }, model, sum, 0);
  await expect(offer(bytes.subarray(0, size - 1), checksum)).rejects.toThrow('did not arrive whole');
  await expect(offer(bytes.subarray(0, size), (checksum ^ 1) >>> 0)).rejects.toThrow('did not arrive whole');
  await expect(offer(new Uint8Array(2 ** 27 + 1), checksum)).rejects.toThrow('larger than 128 MiB');

  const { stdout } = await sinew(`send ring.mesh3 --to ${host}:${port}`);
  expect(stdout).toContain('sent 8 frames in 8 packets');
  expect(await end()).toMatchObject({ status: 0, summary: 'whole/: 8 frames, 0 concealed; 8 packets, 0 lost' });
  expect(framesIn('whole')).toEqual(expected);
});

test('with the model by file, a relay that loses a packet and doubles the rest costs two frames', async () => {
  await sinew('send ring.mesh3 --save-model ring.model');
  const { port, end } = await startReceiver('-o lossy/ --model ring.model');
  const other = encodeMesh3Bytes(wavingSheet(2), { coder: 'dpcm' }).bytes;
  await expect(offerModel({ host, port }, other, readReference(other).checksum, 0)).rejects.toThrow('--model is not');

  const relay = createSocket('udp4');
  onTestFinished(() => void relay.close());
  relay.on('message', (datagram) => {
    const opensFrameTwo = datagram[1] === 96 && datagram.readUIntBE(13, 3) === 2 && datagram.readUIntBE(20, 3) === 0;
    if (!opensFrameTwo) for (const _ of [1, 2]) relay.send(datagram, port, host);
  });
  await once(relay.bind(0, host), 'listening');
  await sinew(`send ring.mesh3 --to ${host}:${relay.address().port} --no-download --mtu 256`);
  expect((await end()).summary).toMatch(/^lossy\/: 8 frames, 1 concealed; \d+ packets, 1 lost, \d+ duplicated$/);
  expect(framesIn('lossy').flatMap((frame, index) => (frame === expected[index] ? [] : [index]))).toEqual([2, 3]);
});

test('a sender says so when no receiver listens', async () => {
  // The near end of a connection holds its port number, and accepts nothing on it.
  const server = createServer();
  await once(server.listen(0, host), 'listening');
  const holder = connect({ host, port: (server.address() as AddressInfo).port, localAddress: host });
  await once(holder, 'connect');
  const to = `${host}:${holder.localPort}`;
  const result = await attempt(`send ring.mesh3 --to ${to} --wait 0`);
  holder.destroy();
  server.close();
  expect(result).toMatchObject({
    status: 1,
    stderr: `sinew: ring.mesh3: cannot be sent to ${to}: no receiver is listening there\n`,
  });
});

test('simulate prints JSON that is valid without loss too', async () => {
  const { psnr, lossRate } = JSON.parse((await sinew('simulate ring.mesh3 --loss 0 --burst 3 --seed 1 --json')).stdout);
  expect(lossRate).toBe(0);
  expect(psnr).toBeGreaterThan(60);
});
