/*
 * Traces rays with Embree 3 on one thread, for the benchmark to compare with.
 *
 * All words on standard input and output are 32-bit big-endian ints or floats.
 *   at the start   in: a count, then 9 floats a triangle    out: version, widest native packet
 *   'R'            in: a count, the range, then 6 floats a ray (origin, direction)
 *   'T'            in: rows, tile columns, tile rows        out: seconds
 *   'B'            out: seconds to build the tree again
 *   'H'            out: each ray's range, or infinity
 */
#include <arpa/inet.h>
#include <embree3/rtcore.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum { WIDEST = 16, RAY_FLOATS = 6, FLUSH_DENORMALS = 0x8040 };
static const float NEAREST = 1e-4f;

struct rays {
    size_t count;
    float max_range;
    float *floats;
    float *ranges;
};

static uint32_t read_int(void) {
    uint32_t word;
    if (fread(&word, sizeof word, 1, stdin) != 1) {
        exit(0);
    }
    return ntohl(word);
}

static float read_float(void) {
    uint32_t word = read_int();
    float value;
    memcpy(&value, &word, sizeof value);
    return value;
}

static void write_int(uint32_t value) {
    uint32_t word = htonl(value);
    fwrite(&word, sizeof word, 1, stdout);
}

static void write_float(float value) {
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    write_int(word);
}

static void *need(void *made) {
    if (!made) {
        fputs("embree-driver: out of memory, or Embree did not start\n", stderr);
        exit(1);
    }
    return made;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static RTCScene read_scene(RTCDevice device) {
    size_t count = read_int();
    RTCGeometry mesh = need(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE));
    float *xyz = need(rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, 12, 3 * count));
    unsigned *corners = need(rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 12, count));
    for (size_t i = 0; i < 9 * count; i++) {
        xyz[i] = read_float();
        corners[i / 3] = (unsigned)(i / 3);
    }
    rtcCommitGeometry(mesh);
    RTCScene scene = need(rtcNewScene(device));
    rtcAttachGeometry(scene, mesh);
    rtcCommitScene(scene);
    return scene;
}

static double build_again(RTCDevice device, RTCScene scene) {
    RTCScene fresh = need(rtcNewScene(device));
    rtcAttachGeometry(fresh, rtcGetGeometry(scene, 0));
    double start = now();
    rtcCommitScene(fresh);
    double seconds = now() - start;
    rtcReleaseScene(fresh);
    return seconds;
}

static void read_rays(struct rays *rays) {
    free(rays->floats);
    free(rays->ranges);
    rays->count = read_int();
    rays->max_range = read_float();
    rays->floats = need(calloc(rays->count * RAY_FLOATS, sizeof(float)));
    rays->ranges = need(calloc(rays->count, sizeof(float)));
    for (size_t i = 0; i < rays->count * RAY_FLOATS; i++) {
        rays->floats[i] = read_float();
    }
}

static double trace_singly(RTCScene scene, struct rays *rays) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    double start = now();
    for (size_t i = 0; i < rays->count; i++) {
        const float *f = rays->floats + RAY_FLOATS * i;
        struct RTCRayHit query;
        query.ray = (struct RTCRay){f[0], f[1], f[2], NEAREST, f[3], f[4], f[5], 0, rays->max_range, ~0u, 0, 0};
        query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
        rtcIntersect1(scene, &context, &query);
        rays->ranges[i] = query.hit.geomID == RTC_INVALID_GEOMETRY_ID ? INFINITY : query.ray.tfar;
    }
    return now() - start;
}

/* Packet layout: six rows of floats, one per lane, as Embree's packets have them. */
static inline void trace_packet(RTCScene scene, struct RTCIntersectContext *context, const float *packet,
                                unsigned width, float max_range, float *ranges) {
    static const _Alignas(64) int valid[WIDEST] = {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};
    union {
        struct RTCRayHit8 narrow;
        struct RTCRayHit16 wide;
    } query;
    /* Both forms are rows of lanes: origin (3), near, direction (3), time, far, mask, id, flags, then the hit. */
    float *rows = (float *)&query;
    unsigned *object = width == WIDEST ? query.wide.hit.geomID : query.narrow.hit.geomID;
    memcpy(rows, packet, 3 * width * sizeof(float));
    memcpy(rows + 4 * width, packet + 3 * width, 3 * width * sizeof(float));
    memset(rows + 9 * width, 0xff, width * sizeof(float));
    memset(rows + 10 * width, 0, 2 * width * sizeof(float));
    for (unsigned lane = 0; lane < width; lane++) {
        rows[3 * width + lane] = NEAREST;
        rows[7 * width + lane] = 0;
        rows[8 * width + lane] = max_range;
        object[lane] = RTC_INVALID_GEOMETRY_ID;
    }
    if (width == WIDEST) {
        rtcIntersect16(valid, scene, context, &query.wide);
    } else {
        rtcIntersect8(valid, scene, context, &query.narrow);
    }
    for (unsigned lane = 0; lane < width; lane++) {
        ranges[lane] = object[lane] == RTC_INVALID_GEOMETRY_ID ? INFINITY : rows[8 * width + lane];
    }
}

/* The ray in a slot of the packets, when tiles are taken down each band of columns in turn. */
static size_t ray_in_slot(size_t slot, size_t rows, size_t tile_columns, size_t tile_rows) {
    size_t lane = slot % (tile_columns * tile_rows);
    size_t tile = slot / (tile_columns * tile_rows);
    size_t column = tile / (rows / tile_rows) * tile_columns + lane / tile_rows;
    return column * rows + tile % (rows / tile_rows) * tile_rows + lane % tile_rows;
}

/* Tiles must divide the grid. Sorting rays into packets, and ranges back, is not timed. */
static double trace_packets(RTCScene scene, struct rays *rays, size_t rows, unsigned tile_columns, unsigned tile_rows) {
    size_t width = tile_columns * tile_rows;
    float *packets = need(calloc(rays->count * RAY_FLOATS, sizeof(float)));
    float *ranges = need(calloc(rays->count, sizeof(float)));
    for (size_t slot = 0; slot < rays->count; slot++) {
        const float *ray = rays->floats + RAY_FLOATS * ray_in_slot(slot, rows, tile_columns, tile_rows);
        for (size_t i = 0; i < RAY_FLOATS; i++) {
            packets[(slot / width * RAY_FLOATS + i) * width + slot % width] = ray[i];
        }
        ranges[slot] = NAN;
    }
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
    double start = now();
    for (size_t slot = 0; slot < rays->count; slot += width) {
        /* Two calls, so that each is compiled for a constant width. */
        if (width == WIDEST) {
            trace_packet(scene, &context, packets + RAY_FLOATS * slot, WIDEST, rays->max_range, ranges + slot);
        } else {
            trace_packet(scene, &context, packets + RAY_FLOATS * slot, WIDEST / 2, rays->max_range, ranges + slot);
        }
    }
    double seconds = now() - start;
    for (size_t slot = 0; slot < rays->count; slot++) {
        rays->ranges[ray_in_slot(slot, rows, tile_columns, tile_rows)] = ranges[slot];
    }
    free(packets);
    free(ranges);
    return seconds;
}

static uint32_t widest_native_packet(RTCDevice device) {
    if (rtcGetDeviceProperty(device, RTC_DEVICE_PROPERTY_NATIVE_RAY16_SUPPORTED)) {
        return 16;
    }
    return rtcGetDeviceProperty(device, RTC_DEVICE_PROPERTY_NATIVE_RAY8_SUPPORTED) ? 8 : 4;
}

int main(void) {
#ifdef __SSE__
    /* Embree's manual asks for this, for its best speed. */
    _mm_setcsr(_mm_getcsr() | FLUSH_DENORMALS);
#endif
    RTCDevice device = need(rtcNewDevice("threads=1"));
    RTCScene scene = read_scene(device);
    write_int((uint32_t)rtcGetDeviceProperty(device, RTC_DEVICE_PROPERTY_VERSION));
    write_int(widest_native_packet(device));
    struct rays rays = {0};
    while (fflush(stdout) == 0) {
        uint32_t command = read_int();
        if (command == 'R') {
            read_rays(&rays);
        } else if (command == 'T') {
            size_t rows = read_int();
            unsigned tile_columns = read_int();
            unsigned tile_rows = read_int();
            write_float((float)(tile_columns * tile_rows == 1
                                    ? trace_singly(scene, &rays)
                                    : trace_packets(scene, &rays, rows, tile_columns, tile_rows)));
        } else if (command == 'B') {
            write_float((float)build_again(device, scene));
        } else {
            for (size_t i = 0; i < rays.count; i++) {
                write_float(rays.ranges[i]);
            }
        }
    }
    return 1;
}
