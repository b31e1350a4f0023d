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
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.NumberRows;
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

    /** {@code source} is the file to name in a warning. */
    Material of(String name, Color color, Map<String, String> statements, Path source) {
        Function<String, Optional<double[]>> numbers = key -> Optional.ofNullable(statements.get(key))
                .flatMap(
                        text -> numbers(text, source + ": the material '" + name + "' has '" + key + " " + text + "'"));
        ToDoubleFunction<String> mean = key -> numbers.apply(key).stream()
                .flatMapToDouble(Arrays::stream)
                .average()
                .orElse(0);
        double matte = mean.applyAsDouble("kd");
        double gloss = mean.applyAsDouble("ks");
        double exponent = numbers.apply("ns").map(all -> all[0]).orElse(USUAL_EXPONENT);
        Scatter scatter = matte + gloss == 0
                ? Scatter.EVEN
                : new Scatter(matte / (matte + gloss), gloss / (matte + gloss), exponent);
        String spectrum = statements.get("helios_spectra");
        double reflectance = numbers.apply("helios_reflectance")
                .map(all -> all[0])
                .orElseGet(() ->
                        spectrum == null ? USUAL_REFLECTANCE : spectra.computeIfAbsent(spectrum, this::fromSpectrum));
        int label =
                numbers.apply("helios_classification").map(all -> (int) all[0]).orElse(0);
        return Material.of(name, color, label, reflectance).reflecting(reflectance, scatter);
    }

    private Optional<double[]> numbers(String text, String place) {
        try {
            return Optional.of(
                    Arrays.stream(StringUtils.substringBefore(text, "#").strip().split("\\s+"))
                            .mapToDouble(word -> Checks.between("", Decimals.parse(word), 0, Checks.LARGEST_COORDINATE))
                            .toArray());
        } catch (IllegalArgumentException e) {
            assets.warnings.accept(place + ". That needs numbers of 0 or more, so it has no effect");
            return Optional.empty();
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
            assets.warnings.accept(file.get() + " does not reach the wavelength of " + Wording.number(micrometres)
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
