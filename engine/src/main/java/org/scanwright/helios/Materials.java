package org.scanwright.helios;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;
import org.scanwright.io.internal.Decimals;
import org.scanwright.io.internal.NumberRows;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;
import org.scanwright.scene.internal.Scatter;

/** Makes materials from MTL statements, with HELIOS++'s keys and its spectra. */
final class Materials {
    private static final double USUAL_REFLECTANCE = 50;
    private static final double USUAL_EXPONENT = 10;
    private static final List<String> SPECTRA_FOLDERS =
            List.of("spectra/", "data/spectra/", "assets/spectra/", "python/pyhelios/data/spectra/");

    /** For a surface that no MTL file describes. */
    static final Material USUAL = Material.PLAIN.reflecting(USUAL_REFLECTANCE, Scatter.EVEN);

    private final Assets assets;
    private final double wavelengthM;
    private final Map<String, Double> spectra = new HashMap<>();

    Materials(Assets assets, double wavelengthM) {
        this.assets = assets;
        this.wavelengthM = wavelengthM;
    }

    /** {@code source} is the file to name in a fault. */
    Material of(String name, Color color, Map<String, String> statements, Path source) {
        Function<String, double[]> numbers = key -> numbers(
                statements.getOrDefault(key, "0"),
                "the material '" + name + "' needs numbers of 0 or more for " + key,
                source);
        double matte = Arrays.stream(numbers.apply("kd")).average().orElse(0);
        double gloss = Arrays.stream(numbers.apply("ks")).average().orElse(0);
        double exponent = statements.containsKey("ns") ? numbers.apply("ns")[0] : USUAL_EXPONENT;
        Scatter scatter = matte + gloss == 0
                ? Scatter.EVEN
                : new Scatter(matte / (matte + gloss), gloss / (matte + gloss), exponent);
        String spectrum = statements.get("helios_spectra");
        double reflectance = statements.containsKey("helios_reflectance")
                ? numbers.apply("helios_reflectance")[0]
                : spectrum == null ? USUAL_REFLECTANCE : spectra.computeIfAbsent(spectrum, this::fromSpectrum);
        return Material.of(name, color, (int) numbers.apply("helios_classification")[0], reflectance)
                .reflecting(reflectance, scatter);
    }

    private static double[] numbers(String text, String need, Path source) {
        try {
            return Arrays.stream(StringUtils.substringBefore(text, "#").strip().split("\\s+"))
                    .mapToDouble(word -> Checks.between("", Decimals.parse(word), 0, Checks.LARGEST_COORDINATE))
                    .toArray();
        } catch (IllegalArgumentException e) {
            throw new FileFault(source, need + ", got '" + text + "'");
        }
    }

    static boolean isGround(Map<String, String> statements) {
        return statements.getOrDefault("helios_isground", "").matches("(?i)(true|1)\\b.*");
    }

    /** In percent, between the two nearest rows. Beyond the table, that of its end. */
    private double fromSpectrum(String name) {
        Optional<Path> file = SPECTRA_FOLDERS.stream()
                .flatMap(folder -> assets.find(folder + name + ".txt", Files::isRegularFile).stream())
                .findFirst();
        if (file.isEmpty()) {
            assets.warnings.accept("a material " + Assets.absence("spectra/" + name + ".txt")
                    + ". It gets the usual reflectance of 50");
            return USUAL_REFLECTANCE;
        }
        TreeMap<Double, Double> table = new TreeMap<>();
        NumberRows.read(file.get(), "", (rows, header) -> {}, row -> {
            if (row.size() == 2) {
                table.put(row.finite(0, "the wavelength"), row.finite(1, "the reflectance"));
            }
        });
        if (table.isEmpty()) {
            throw new FileFault(
                    file.get(), "a spectrum needs rows of a wavelength in micrometres and a reflectance in percent");
        }
        double micrometres = 1e6 * wavelengthM;
        Map.Entry<Double, Double> below = Objects.requireNonNullElse(table.floorEntry(micrometres), table.firstEntry());
        Map.Entry<Double, Double> above =
                Objects.requireNonNullElse(table.ceilingEntry(micrometres), table.lastEntry());
        if (micrometres < table.firstKey() || micrometres > table.lastKey()) {
            assets.warnings.accept(file.get() + " does not reach the wavelength of " + Words.number(micrometres)
                    + " micrometres, so its nearest row is used");
        }
        double span = above.getKey() - below.getKey();
        return Math.max(
                0,
                below.getValue()
                        + (span == 0
                                ? 0
                                : (micrometres - below.getKey()) / span * (above.getValue() - below.getValue())));
    }
}
