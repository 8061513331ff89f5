// Made-up files for the viewer: lidar scans of a street, a voxel island, and a recording.

/** The centre and half size of each car, house and post. */
const BOXES = [-2, -1, 0, 1, 2].flatMap((n) => [
  [n * 11 + 1, 14 + (n & 1) * 2, 3, 4.2, 3, 3 + (n & 1)],
  [n * 12 - 3, -15, 1.5, 4.5, 3, 1.5],
  [n * 9 + 4, n & 1 ? 4.5 : -4.5, 0.7, 2.1, 0.9, 0.7],
  [n * 8, 8, 2, 0.2, 0.2, 2],
]);

function distanceTo(box, from, ray) {
  let [near, far] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const ends = [-1, 1].map((side) => (box[axis] + side * box[axis + 3] - from[axis]) / ray[axis]);
    near = Math.max(near, Math.min(...ends));
    far = Math.min(far, Math.max(...ends));
  }
  return near < far ? near : Infinity;
}

/** Returns x, y, z and intensity for each point that a sensor sees from a place on the street. */
export function scan(place, rings, steps) {
  const points = [];
  const from = [place, 0, 2.6];
  for (let ring = 0; ring < rings; ring++) {
    for (let step = 0; step < steps; step++) {
      const [rise, turn] = [-0.55 + (0.75 * ring) / rings, (2 * Math.PI * step) / steps + 0.001];
      const ray = [
        Math.cos(turn) * Math.cos(rise),
        Math.sin(turn) * Math.cos(rise),
        Math.sin(rise),
      ];
      const ground = ray[2] < 0 ? -from[2] / ray[2] : Infinity;
      const range = Math.min(ground, ...BOXES.map((box) => distanceTo(box, from, ray)));
      if (range < 32) {
        const whole = Math.round(range * 500) / 500;
        points.push(...ray.map((part) => part * whole), Math.round(255 - 7 * range));
      }
    }
  }
  return new Float32Array(points);
}

function ply(properties, count, body) {
  const lines = properties.map((property) => `property ${property}\n`).join("");
  const head = `ply\nformat binary_little_endian 1.0\nelement vertex ${count}\n${lines}end_header\n`;
  return Buffer.concat([Buffer.from(head), Buffer.from(body.buffer)]);
}

const FIELDS = ["x", "y", "z", "intensity"];

export function cloud(points) {
  return ply(
    FIELDS.map((name) => `float ${name}`),
    points.length / 4,
    points,
  );
}

/** Returns a square of red points above one of blue, each colour packed in a float. */
export function paintedCloud() {
  const rows = [];
  for (let i = 0; i < 20_000; i++) {
    rows.push(`${i % 100} ${Math.floor(i / 100) % 100} ${i < 1e4 ? "0 255" : "60 16711680"}\n`);
  }
  const head = "VERSION 0.7\nFIELDS x y z rgb\nSIZE 4 4 4 4\nTYPE F F F U\nCOUNT 1 1 1 1\n";
  return `${head}WIDTH 20000\nHEIGHT 1\nPOINTS 20000\nDATA ascii\n${rows.join("")}`;
}

/** Returns a VL32 file of green hills in blue water, with y up, and its count of voxels. */
export function island() {
  const words = [];
  for (let x = -24; x < 24; x++) {
    for (let y = -24; y < 24; y++) {
      const top = Math.round(13 - Math.hypot(x, y) * 0.7 + 2 * Math.sin(x / 3) * Math.cos(y / 4));
      for (let z = Math.max(0, top - 2); z <= Math.max(0, top); z++) {
        words.push(x, z, y, z === 0 ? 0xff2060e0 : z === 1 ? 0xffe0d090 : 0xff30b040);
      }
    }
  }
  return { bytes: Buffer.from(new Int32Array(words).buffer).swap32(), voxels: words.length / 4 };
}

const u8 = (value) => Buffer.from([value]);
const u16 = (value) => Buffer.from(new Uint16Array([value]).buffer);
const u32 = (value) => Buffer.from(new Uint32Array([value]).buffer);
const u64 = (value) => Buffer.from(new BigUint64Array([BigInt(value)]).buffer);
const sized = (text) => Buffer.concat([u32(Buffer.byteLength(text)), Buffer.from(text)]);

function record(opcode, ...parts) {
  const content = Buffer.concat(parts);
  return Buffer.concat([u8(opcode), u64(content.length), content]);
}

/** ROS 1 has no padding, and so is the simplest to write. */
function cloudMessage(points) {
  const fields = FIELDS.flatMap((name, at) => [sized(name), u32(4 * at), u8(7), u32(1)]);
  const shape = [u32(0), u64(0), sized("lidar"), u32(1), u32(points.length / 4), u32(4)];
  const data = [u32(16), u32(points.byteLength), sized(Buffer.from(points.buffer)), u8(1)];
  return Buffer.concat([...shape, ...fields, u8(0), ...data]);
}

/** Returns an MCAP file with a cloud every tenth of a second, and ten speeds for each. */
export function recording(scans, speedTopic = "/speed") {
  const magic = Buffer.from("\x89MCAP0\r\n", "latin1");
  const topics = [
    ["/lidar", "sensor_msgs/PointCloud2", ""],
    [speedTopic, "demo/Speed", "uint32 count\nuint32[2] wheels\n"],
  ];
  const records = topics.flatMap(([topic, type, definition], at) => [
    record(3, u16(at + 1), sized(type), sized("ros1msg"), sized(definition)),
    record(4, u16(at + 1), u16(at + 1), sized(topic), sized("ros1"), u32(0)),
  ]);
  const message = (channel, tick, ...data) => {
    const time = u64(1_700_000_000_000_000_000n + BigInt(tick) * 10_000_000n);
    records.push(record(5, u16(channel), u32(tick), time, time, ...data));
  };
  scans.forEach((points, frame) => {
    message(1, 10 * frame, cloudMessage(points));
    for (let tick = 10 * frame; tick < 10 * frame + 10; tick++) {
      message(2, tick, u32(tick), u32(2 * tick), u32(3 * tick));
    }
  });
  const end = [record(15, u32(0)), record(2, u64(0), u64(0), u32(0)), magic];
  return Buffer.concat([magic, record(1, sized("ros1"), sized("")), ...records, ...end]);
}
