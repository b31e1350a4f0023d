"""peer.py write|compare: laspy fills in/ with LAS files, or compares out/SOURCE+VERSION.EXT with in/SOURCE."""
import io
import pathlib
import struct
import sys
import uuid

import laspy
import lazrs
import numpy as np

POINTS = 300
FORMATS = {'1.0': range(2), '1.1': range(2), '1.2': range(4), '1.3': range(6), '1.4': range(11)}
WAVES = {'wavepacket_index', 'wavepacket_offset', 'wavepacket_size', 'return_point_wave_location', 'x_t', 'y_t', 'z_t'}
IN_PDAL = {'Intensity': 'intensity', 'ReturnNumber': 'return_number', 'NumberOfReturns': 'number_of_returns',
           'UserData': 'user_data', 'PointSourceId': 'point_source_id', 'GpsTime': 'gps_time', 'Red': 'red',
           'Blue': 'blue', 'Infrared': 'nir', 'ScanChannel': 'scanner_channel', 'Withheld': 'withheld',
           'EdgeOfFlightLine': 'edge_of_flight_line', 'X': 'x', 'Z': 'z'}


def random_cloud(version, point_format, count=POINTS):
    """Every bit of every field is used. Values come in runs, since LAZ codes a repeat otherwise than a change."""
    random = np.random.default_rng(point_format)

    def runs(low, high, kind=np.int64):
        values = random.integers(low, high, count, dtype=kind, endpoint=True)
        return values[np.maximum.accumulate(np.arange(count) * (random.random(count) < 0.6))]

    header = laspy.LasHeader(version=max(version, '1.1'), point_format=point_format)
    header.scales, header.offsets = [0.01, 0.01, 0.001], [600000, 5400000, -20]
    header.file_source_id, header.uuid, header.system_identifier = 417, uuid.UUID(int=7 ** 40), 'peer'
    header.global_encoding.value = (version >= '1.2') + 8 * (version >= '1.3') + 16 * (point_format > 5)
    header.vlrs.append(laspy.VLR('peer', 9, 'a note', b'before'))
    header.add_extra_dims([
        laspy.ExtraBytesParams('stamp', 'u8'), laspy.ExtraBytesParams('key', 'i8', no_data=[-1]),
        laspy.ExtraBytesParams('pulse width', 'i2', 'in ns', scales=np.array([0.1]), offsets=np.array([3.0])),
        laspy.ExtraBytesParams('triple', '3u2')])
    cloud = laspy.LasData(header, laspy.ScaleAwarePointRecord.zeros(count, header=header))
    for field in cloud.point_format.standard_dimensions:
        if field.name not in WAVES | {'gps_time'}:
            limit = {'scan_angle': 15000, 'scan_angle_rank': 90}.get(field.name, 10 ** 6)
            cloud[field.name] = runs(max(field.min, -limit), min(field.max, limit))
    if point_format not in (0, 2):
        cloud.gps_time = (3.8e8 if version >= '1.2' else 2e5) + np.cumsum(runs(0, 2)) * 1e-5
    cloud.stamp, cloud.key = runs(0, 2 ** 64 - 1, np.uint64), runs(-2 ** 63, 2 ** 63 - 1)
    cloud.points.array['pulse width'] = runs(-500, 500)
    cloud.triple = np.stack([runs(0, 65535) for _ in range(3)], axis=1)
    if version == '1.4':
        cloud.evlrs = laspy.vlrs.vlrlist.VLRList([laspy.VLR('peer', 10, 'a late note', b'after')])
    return cloud


def with_varying_chunks(cloud, chunk_size):
    cloud.evlrs = None
    whole = io.BytesIO()
    cloud.write(whole, do_compress=True)
    start, = struct.unpack_from('<I', whole.getvalue(), 96)
    head = bytearray(whole.getvalue()[:start])
    struct.pack_into('<I', head, head.index(b'laszip encoded') + 52 + 12, chunk_size)
    out = io.BytesIO()
    out.write(head)
    packer = lazrs.LasZipCompressor(
        out, lazrs.LazVlr.new_for_compression(cloud.point_format.id, cloud.point_format.num_extra_bytes, True))
    *chunks, last = [part.tobytes() for part in np.split(cloud.points.array, [7, 8, 200])]
    packer.compress_chunks(chunks)
    packer.compress_many(last)
    packer.done()
    return out.getvalue()


def write():
    for version, formats in FORMATS.items():
        for point_format in formats:
            for extension in ('las', 'laz'):
                file = pathlib.Path(f'in/laspy-{version}-{point_format}.{extension}')
                random_cloud(version, point_format).write(file)
                if version == '1.0':
                    file.write_bytes(file.read_bytes()[:25] + b'\0' + file.read_bytes()[26:])
    random_cloud('1.4', 8, 51_000).write('in/long-1.4-8.las')
    for point_format in (3, 7):
        cloud = random_cloud('1.4', point_format)
        for name, chunk_size in (('zero', 0), ('varying', 2 ** 32 - 1)):
            pathlib.Path(f'in/{name}-1.4-{point_format}.laz').write_bytes(with_varying_chunks(cloud, chunk_size))


def read(file):
    """laspy reads neither a chunk size of 0 nor LAS 1.0, so it is given their twins."""
    data = bytearray(pathlib.Path(str(file).replace('zero-', 'varying-')).read_bytes())
    data[25] = max(data[25], 1)
    return laspy.read(io.BytesIO(data))


def expected_fields(source, result):
    """What the specification lets the result's point format hold of the source's values."""
    fields = {name: np.array(source[name]) for name in source.point_format.standard_dimension_names
              if name not in WAVES}
    if source.point_format.id > 5 and result.point_format.id <= 5:
        fields['exact_label'] = fields['classification']
        fields['classification'] = np.where(fields['classification'] > 31, 0, fields['classification'])
        fields['exact_returnNumber'] = fields['return_number']
        fields['return_number'] = fields['return_number'].clip(1, 7)
        fields['number_of_returns'] = fields['number_of_returns'].clip(fields['return_number'], 7)
        fields['exact_classFlags'] = (fields['synthetic'] + 2 * fields['key_point'] + 4 * fields['withheld']
                                      + 8 * fields.pop('overlap'))
        fields['scannerChannel'] = fields.pop('scanner_channel')
        fields['scan_angle_rank'] = fields.pop('scan_angle') * 0.006
    if source.point_format.id <= 5 and result.point_format.id > 5:
        fields['scan_angle'] = fields.pop('scan_angle_rank') / 0.006
    return fields


def differences(source, result, version):
    for name, values in expected_fields(source, result).items():
        if np.abs(np.array(result[name], dtype=float) - values).max() > (0.5001 if 'scan_angle' in name else 0):
            yield name
    for name in source.point_format.extra_dimension_names:
        if not np.array_equal(source.points.array[name], result.points.array[name]):
            yield name
    old, new = source.header, result.header
    for name in ('file_source_id', 'uuid', 'system_identifier', 'creation_date', 'scales', 'offsets', 'point_count'):
        if not np.array_equal(getattr(old, name), getattr(new, name)):
            yield name
    modern = version == '1.4' or (version == 'same' and old.point_format.id > 5)
    if str(new.version) != (max(str(old.version), '1.2') if version == 'same' else version):
        yield 'version'
    if (new.point_format.id > 5) != modern:
        yield 'point format'
    if new.global_encoding.value != old.global_encoding.value & (1 if new.version.minor == 2 else 9) | 16 * modern:
        yield 'global encoding'
    if list(new.number_of_points_by_return[:5]) != list(np.bincount(result.return_number, minlength=6)[1:6]):
        yield 'counts of returns'
    records = [(record.description, record.record_data_bytes()) for record in [*new.vlrs, *(new.evlrs or [])]]
    for record in [*old.vlrs, *(old.evlrs or [])]:
        if record.user_id == 'peer' and (record.description, record.record_data_bytes()) not in records:
            yield record.description
        if record.record_id == 4 and not any(data.startswith(record.record_data_bytes()) for _, data in records):
            yield 'descriptors'


def compare():
    """pdal.csv has the points of all results, in the order of their names."""
    table = np.genfromtxt('pdal.csv', delimiter=',', names=True)
    files = sorted(pathlib.Path('out').iterdir(), key=str)
    done = 0
    for file in files:
        name, version = file.stem.split('+')
        result = read(file)
        found = list(differences(read(f'in/{name}'), result, version))
        rows = table[done:done + len(result)]
        done += len(result)
        known = {*result.point_format.standard_dimension_names, 'x', 'z'}
        found += [f'{theirs} in PDAL' for theirs, ours in IN_PDAL.items()
                  if ours in known and not np.allclose(rows[theirs], np.array(result[ours]), rtol=0, atol=1e-6)]
        if found:
            print(file.name, *found)
    print(len(files), 'files compared')


if __name__ == '__main__':
    {'write': write, 'compare': compare}[sys.argv[1]]()
