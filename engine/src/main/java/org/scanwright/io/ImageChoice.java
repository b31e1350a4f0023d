package org.scanwright.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Where a model's colour or mask is to come from. */
public sealed interface ImageChoice {
    /** One of the images that a material may have. */
    enum Slot implements ImageChoice {
        DIFFUSE("map_kd"),
        OPACITY("map_d|map_opacity"),
        AMBIENT("map_ka"),
        SPECULAR("map_ks"),
        EMISSIVE("map_ke"),
        NORMAL("norm|bump|map_bump|map_kn"),
        ROUGHNESS("map_pr|map_ns"),
        METALLIC("map_pm"),
        OCCLUSION("map_ao");

        private final String statements;

        Slot(String statements) {
            this.statements = statements;
        }

        /** By its own name, by its statement in MTL files, or for the first by its name in glTF. */
        public static Optional<Slot> named(String name) {
            String lower = name.toLowerCase(Locale.ROOT);
            return Arrays.stream(values())
                    .filter(slot -> lower.equals(slot.toString()) || lower.matches(slot.statements))
                    .findFirst()
                    .or(() -> lower.equals("basecolor") ? Optional.of(DIFFUSE) : Optional.empty());
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** No image in particular. */
    enum Plain implements ImageChoice {
        /** What the model's format means by default. */
        USUAL,
        NONE
    }

    /** One image for all materials. */
    record FromFile(Path file) implements ImageChoice {}
}
