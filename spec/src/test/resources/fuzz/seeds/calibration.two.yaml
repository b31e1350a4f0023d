num_lasers: 2
distance_resolution: 0.002
lasers:
- {laser_id: 0, vert_correction: -0.1, rot_correction: 0.01, dist_correction: 0.1, two_pt_correction_available: true}
- &a {laser_id: 1, vert_correction: 0.1, vert_offset_correction: 0.2, horiz_offset_correction: 0}
