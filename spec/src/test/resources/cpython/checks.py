"""What only CPython has. It runs from the installed wheel, in an empty folder."""
import os
import pydoc
import random
import signal
import threading
import time
import unittest

import numpy as np
import scanwright as sw


class Checks(unittest.TestCase):
    def setUp(self):
        sw.scene.clear()
        sw.seed(42)
        sw.box("wall", size=(2, 8, 8), at=(6, 0, 0), label=6, tags={"organ": 17})
        self.ys = np.linspace(-3, 3, 61)
        self.cloud = sw.scene.castAll(np.column_stack([0 * self.ys, self.ys, self.ys / 2]), (1, 0, 0))

    def test_columns_are_typed_arrays(self):
        cloud = self.cloud
        np.testing.assert_allclose(cloud.xyz, np.column_stack([np.full(61, 5), self.ys, self.ys / 2]), atol=1e-12)
        self.assertEqual([cloud[name].dtype.name for name in ("z", "label", "red")], ["float64", "int32", "uint8"])
        self.assertEqual((set(cloud["organ"]), set(cloud["objectName"])), ({17}, {"wall"}))

    def test_masks_and_slices_give_clouds(self):
        for key in (self.ys > 1.05, slice(None, None, -7), [5, 2, -1], self.ys > 9):
            np.testing.assert_allclose(self.cloud[key]["y"], self.ys[key], atol=1e-12)

    def test_a_data_frame_goes_there_and_back(self):
        frame = self.cloud.withColumn("twice", 2 * self.ys).withColumn("far", lambda p: p.y > 0.05).to_pandas()
        back = sw.cloud(frame[frame["far"] == 1])
        np.testing.assert_array_equal(back["twice"], 2 * self.ys[31:])
        table = back.table(by="object").to_pandas()
        self.assertEqual((table["objectName"][0], table["points"][0]), ("wall", 30))

    def test_meshes_poses_and_patterns_go_in_as_arrays(self):
        matrix = np.array([[0, -1, 0, 1], [1, 0, 0, 0], [0, 0, 1, -9], [0, 0, 0, 1]])
        corners = np.array([[0, 0, 0], [2, 0, 0], [0, 1, 0]])
        leaf = sw.mesh(vertices=np.tile(corners, (7, 1)), faces=np.arange(21).reshape(7, 3), at=matrix)
        np.testing.assert_allclose(list(leaf.bounds.max), [1, 2, -9], atol=1e-12)
        np.testing.assert_allclose((sw.pose(matrix=matrix) @ sw.pose(matrix=matrix)).matrix, matrix @ matrix)
        angles = np.column_stack([self.ys / 10, 0 * self.ys])
        frame = sw.lidar(pattern=angles, pulseRate=610, mount=(0, 0, 0), accuracy=0).scan(sw.trajectory(), 0)
        np.testing.assert_allclose(frame["y"], 5 * np.tan(self.ys / 10), atol=1e-9)

    def test_load_reads_what_numpy_writes(self):
        values = np.arange(40).reshape(10, 4)
        for array in (values.astype(">f4"), np.asfortranarray(values), values.reshape(2, 5, 4).astype("u1")):
            np.save("plain.npy", array)
            np.testing.assert_array_equal(sw.load("plain.npy").xyz, values[:, :3])
        np.save("fields.npy", np.array([((1, 2, 3), True, "Bäume")], np.dtype(
            [("xyz", ">f8", 3), ("seen", "?"), ("kind", "U7")], align=True)))
        self.assertEqual(sw.load("fields.npy").to_pandas().values.tolist(), [[1, 2, 3, 1, "Bäume"]])
        self.cloud.save("named.npy", names=True)
        self.assertEqual(set(np.load("named.npy")["objectName"]), {"wall"})

    def test_errors_and_warnings_are_pythons(self):
        with self.assertRaisesRegex(ValueError, "no option 'sise'.*'size'"):
            sw.box(sise=2)
        with self.assertRaises(FileNotFoundError):
            sw.load("missing.laz")
        with self.assertRaises(ZeroDivisionError):
            self.cloud.withColumn("bad", lambda point: 1 / 0)
        with self.assertWarnsRegex(UserWarning, r"deg\(90\)") as caught:
            sw.box(rotate=(0, 0, 90))
        self.assertEqual(caught.filename, __file__)

    def test_help_tab_and_star(self):
        self.assertIn("crownRadius", pydoc.render_doc(sw.tree))
        self.assertLessEqual({"withColumn", "xyz", "to_pandas"}, set(dir(self.cloud)))
        own = {"random": random}
        exec("from scanwright import *", own)
        self.assertEqual((own["random"], own["normal"]), (random, sw.normal))

    def test_ctrl_c_stops_a_scan_and_keeps_the_interpreter(self):
        scanner = sw.Scanner()
        scanner.setRange(sw.deg(1), sw.deg(1))
        scanner.setSteps(sw.deg(1e-5), sw.deg(1e-3))
        scanner.setPulse(quality=9)
        # A process that was started in the background ignores Ctrl-C.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        with self.assertRaises(KeyboardInterrupt):
            sw.stream("stopped.laz", lambda: scanner.scan((0, 0, 0)))
            time.sleep(5)
        self.assertFalse(os.path.exists("stopped.laz"))
        self.assertAlmostEqual(sw.scene.cast((0, 0, 0), (1, 0, 0)).range, 5)


unittest.main()
