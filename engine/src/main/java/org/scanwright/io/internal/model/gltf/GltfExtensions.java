package org.scanwright.io.internal.model.gltf;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.scanwright.FileFault;
import org.scanwright.io.internal.model.ModelSources;
import org.scanwright.io.internal.text.TextLines;

/** Sorts the extensions that a glTF file declares into those that are applied, harmless, warned of and refused. */
final class GltfExtensions {
    static final String DRACO = "KHR_draco_mesh_compression";
    static final List<String> MESHOPT = List.of("EXT_meshopt_compression", "KHR_meshopt_compression");

    private static final Set<String> APPLIED = Set.of(
            "CESIUM_RTC",
            "EXT_mesh_gpu_instancing",
            "EXT_texture_webp",
            "KHR_mesh_quantization",
            "KHR_node_visibility",
            "KHR_texture_transform",
            "MSFT_lod");

    /** These light, animate or annotate a model, and leave its surfaces, colours and masks at rest as they are. */
    private static final Pattern HARMLESS = Pattern.compile("(KHR|EXT|ADOBE)_materials_.*|(KHR|EXT)_lights_.*|KHR_xmp.*"
            + "|KHR_animation_pointer|KHR_interactivity|KHR_node_(hover|select)ability|EXT_mesh_manifold"
            + "|EXT_(mesh|instance)_features|EXT_(structural|feature)_metadata|CESIUM_primitive_outline"
            + "|FB_ngon_encoding|MSFT_packing_.*|AGI_stk_metadata");

    /** Images and shaders of kinds that cannot be read. The shapes do not depend on them. */
    private static final Pattern LOOKS = Pattern.compile(
            "KHR_texture_basisu|EXT_texture_(avif|astc)|MSFT_texture_dds|KHR_techniques?_webgl|KHR_blend");

    private GltfExtensions() {}

    static void check(GltfJson root, ModelSources sources) {
        for (GltfJson required : root.get("extensionsRequired").items()) {
            String name = required.text("");
            if (isCompression(name)) {
                throw packed(root, name);
            } else if (LOOKS.matcher(name).matches()) {
                sources.warn(root.file() + ": it requires the extension " + name
                        + ", which cannot be read. Its shapes are right, but get no colour or mask from that");
            } else if (!isKnown(name)) {
                throw root.fault("it requires the extension " + TextLines.quote(name)
                        + ", which cannot be read. Export it again without that");
            }
        }
        // Compressions and images that are not required come with a plain copy.
        for (GltfJson used : root.get("extensionsUsed").items()) {
            String name = used.text("");
            if (!isKnown(name) && !isCompression(name) && !LOOKS.matcher(name).matches()) {
                sources.warn(root.file() + ": its optional extension " + TextLines.quote(name) + " is not applied");
            }
        }
    }

    private static boolean isKnown(String name) {
        return APPLIED.contains(name) || HARMLESS.matcher(name).matches();
    }

    private static boolean isCompression(String name) {
        return name.equals(DRACO) || MESHOPT.contains(name);
    }

    static FileFault packed(GltfJson place, String compression) {
        return place.fault("its shapes are packed with " + compression + ". Export it again without compression");
    }
}
